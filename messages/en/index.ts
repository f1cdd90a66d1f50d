import app from './app.json';
import cluster from './cluster.json';
import cover from './cover.json';
import faults from './faults.json';
import mill from './mill.json';
import plans from './plans.json';

export const english = {
  ...app,
  ...mill,
  ...plans,
  ...faults,
  faults: { ...faults.faults, ...cover.faults, ...cluster.faults },
};
