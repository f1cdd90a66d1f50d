import app from './app.json';
import cluster from './cluster.json';
import cover from './cover.json';
import faults from './faults.json';
import lp from './lp.json';
import mill from './mill.json';
import plans from './plans.json';
import report from './report.json';
import research from './research.json';

export const vietnamese = {
  ...app,
  ...mill,
  ...plans,
  ...report,
  ...research,
  ...faults,
  faults: { ...faults.faults, ...lp.faults, ...cover.faults, ...cluster.faults },
};
