import { refuse } from '@/lib/faults';
import { type Coil, coilSchema } from '@/lib/mill/coil';
import { readTable, type Table } from './table';
import { BARE, GRADE, KILOGRAMS, MILLIMETRES, meaningOf, THICKNESS } from './vocabulary';

const COLUMNS = {
  coil: { names: ['coil id', 'coil', 'coil no', 'coil number', 'id'], required: true },
  heat: { names: ['heat', 'heat number', 'heat no', 'cast'] },
  grade: GRADE,
  thickness: THICKNESS,
  width: { names: ['width', 'coil width'], required: true, numeric: true },
  weightKg: { names: ['weight', 'coil weight', 'net weight', 'mass'], required: true, numeric: true },
  pricePerTonne: { names: ['price per tonne', 'price per t', 'price t', 'price'], numeric: true },
  receivedOn: { names: ['received', 'date received', 'received on'] },
  count: { names: ['count', 'coils', 'number of coils', 'quantity', 'qty'], numeric: true },
  purchasable: { names: ['purchasable', 'to buy'] },
};

const ANSWERS = { yes: ['y', 'true', '1', 'x'], no: ['n', 'false', '0'] };

export function readCoils(bytes: Uint8Array): Table<Coil> {
  return readTable(bytes, {
    columns: COLUMNS,
    schema: coilSchema,
    read: (cells) => {
      const purchasable = meaningOf(cells.text('purchasable'), ANSWERS) ?? 'no';
      if (!Object.hasOwn(ANSWERS, purchasable))
        refuse('notOneOf', { field: 'purchasable', values: { given: purchasable, options: 'yes, no' } });
      const priceUnit = cells.unit('pricePerTonne') ?? '';
      if (/kg|lb|coil/.test(priceUnit)) refuse('unknownUnit', { field: 'pricePerTonne', values: { given: priceUnit } });
      return {
        id: cells.text('coil'),
        heat: cells.text('heat'),
        grade: cells.text('grade'),
        thickness: cells.number('thickness', MILLIMETRES, 3),
        width: cells.number('width', MILLIMETRES, 2),
        weightKg: cells.number('weightKg', KILOGRAMS),
        pricePerTonne: cells.number('pricePerTonne'),
        receivedOn: cells.date('receivedOn'),
        count: cells.number('count', BARE),
        purchasable: purchasable === 'yes',
      };
    },
  });
}
