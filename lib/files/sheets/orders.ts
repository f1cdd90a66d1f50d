import { refuse, shorten } from '@/lib/faults';
import { type Order, orderSchema } from '@/lib/mill/order';
import { splitUnit } from './numbers';
import { readTable, type Table } from './table';
import { GRADE, METRES, MILLIMETRES, meaningOf, THICKNESS } from './vocabulary';

const COLUMNS = {
  order: { names: ['order', 'order id', 'order no', 'order number', 'sales order', 'so', 'id'], required: true },
  line: { names: ['line', 'line no', 'order line', 'position', 'pos'] },
  customer: { names: ['customer', 'client', 'customer name'] },
  shape: { names: ['shape', 'section', 'profile'] },
  size: { names: ['size', 'dimensions', 'diameter', 'od'] },
  thickness: THICKNESS,
  grade: GRADE,
  stripWidth: { names: ['strip width', 'slit width', 'skelp width', 'strip', 'width'], numeric: true },
  quantity: { names: ['quantity', 'qty', 'amount'], required: true, numeric: true },
  unit: { names: ['unit', 'units', 'uom'] },
  pieceLength: { names: ['piece length', 'pipe length', 'length'], numeric: true },
  dueDate: { names: ['due date', 'due', 'delivery date', 'deadline'] },
  priority: { names: ['priority'] },
};

const UNITS = {
  t: ['mt', 'tonne', 'tonnes', 'ton', 'tons'],
  kg: ['kgs', 'kilogram', 'kilograms'],
  m: ['metre', 'metres', 'meter', 'meters'],
  pcs: ['pc', 'piece', 'pieces', 'ea', 'each'],
};
const SHAPES = { round: ['chs', 'circular'], square: ['shs'], rectangular: ['rhs', 'rect', 'rectangle'], other: [] };
const PRIORITIES = { high: ['1', 'urgent'], normal: ['2', 'medium'], low: ['3'] };

export function readOrders(bytes: Uint8Array): Table<Order> {
  let suggested = 0;
  const unusualShapes = new Set<string>();
  const table = readTable(bytes, {
    columns: COLUMNS,
    schema: orderSchema,
    read: (cells) => {
      const shape = meaningOf(cells.text('shape'), SHAPES);
      const unusual = shape !== undefined && !Object.hasOwn(SHAPES, shape);
      if (unusual) unusualShapes.add(shape);
      const unit = meaningOf(cells.text('unit') ?? cells.unit('quantity'), UNITS);
      const written = meaningOf(splitUnit(cells.text('quantity') ?? '')?.unit || undefined, UNITS);
      if (written !== undefined && written !== unit)
        refuse('unitsDisagree', { field: 'quantity', values: { given: written, other: unit ?? '' } });
      if (cells.text('stripWidth') === undefined) suggested++;
      return {
        id: cells.text('order') && [cells.text('order'), cells.text('line')].filter(Boolean).join('/'),
        customer: cells.text('customer'),
        // An oval or any other special section keeps its name as part of its size.
        shape: unusual ? 'other' : shape,
        size: unusual ? `${shape.toLowerCase()} ${cells.text('size') ?? ''}` : cells.text('size'),
        thickness: cells.number('thickness', MILLIMETRES, 3),
        grade: cells.text('grade'),
        stripWidth: cells.number('stripWidth', MILLIMETRES, 2),
        quantity: cells.number('quantity'),
        unit,
        pieceLength: cells.number('pieceLength', METRES),
        dueDate: cells.date('dueDate'),
        priority: meaningOf(cells.text('priority'), PRIORITIES),
      };
    },
  });
  if (suggested > 0) table.notices.push({ code: 'suggestedWidths', values: { count: suggested } });
  if (unusualShapes.size > 0)
    table.notices.push({ code: 'otherShapes', values: { names: shorten([...unusualShapes].join(', ')) } });
  return table;
}
