import { type Fault, refuse, shorten } from '@/lib/faults';
import { type Order, orderSchema } from '@/lib/mill/order';
import type { Catalogue } from '@/lib/mill/product';
import { roundTo } from '@/lib/numbers';
import type { Cells } from './cell-reader';
import { adjustSection, SECTION_COLUMNS, SectionReader } from './section';
import type { TableSpec } from './table';
import { Glossary, KILOGRAMS, METRES, UNITS } from './vocabulary';

export const ORDER_COLUMNS = {
  order: {
    names: `order, order id, order no, order number, sales order, so, заказ, номер заказа, no заказа, заказ no, đơn hàng,
      số đơn hàng, mã đơn hàng, mã đơn, số đơn, id`,
    required: true,
  },
  line: { names: 'line, line no, order line, position, pos, позиция, строка, dòng' },
  customer: {
    names: 'customer, client, customer name, заказчик, клиент, покупатель, контрагент, khách hàng, tên khách hàng',
  },
  product: {
    names: `product, product code, item code, sku, article, код продукта, артикул, mã sản phẩm, mã hàng, item, продукт,
      продукция, изделие, номенклатура, наименование, sản phẩm, tên hàng, description`,
  },
  ...SECTION_COLUMNS,
  quantity: {
    names: `quantity, qty, количество, кол-во, số lượng, sl, amount, объём, weight, вес, масса, khối lượng, trọng lượng,
      tonnes, tons, kg, metres, meters, pieces, pcs, тонн, метров, штук, tấn, mét`,
    required: true,
    units: { t: 1, kg: 1, m: 1, pcs: 1, lb: 1, ft: 1 },
  },
  unit: { names: 'unit, units, uom, ед изм, ед, единица, единица измерения, đơn vị, đơn vị tính, đvt' },
  dueDate: {
    names: `due date, due, delivery date, deadline, срок, срок поставки, срок отгрузки, дата поставки, дата отгрузки,
      ngày giao, ngày giao hàng, hạn giao, hạn giao hàng`,
  },
  priority: { names: 'priority, приоритет, срочность, ưu tiên, mức ưu tiên, độ ưu tiên' },
  strict: { names: 'strict, strict order, строгий, строгий заказ, nghiêm ngặt' },
};
type Field = keyof typeof ORDER_COLUMNS;

const PRIORITIES = new Glossary({
  high: '1, urgent, высокий, срочно, срочный, cao, gấp, khẩn',
  normal: '2, medium, обычный, средний, нормальный, bình thường, thường, trung bình',
  low: '3, низкий, thấp',
});

export function ordersTable(catalogue: Catalogue): TableSpec<Field, Order> {
  const sections = new SectionReader();
  const unlisted = new Set<string>();
  let suggested = 0;
  return {
    columns: ORDER_COLUMNS,
    adjust: adjustSection,
    schema: orderSchema,
    read: (cells) => {
      const name = cells.text('product');
      const listed = name !== undefined && catalogue.has(name);
      const section = sections.read(cells, listed ? undefined : name);
      // A description is no code. It matters only where the row has nothing else to say what is ordered.
      const described = name !== undefined && !listed && (section.size ?? section.stripWidth) !== undefined;
      if (described) unlisted.add(name);
      const order = catalogue.complete({
        id: cells.text('order') && [cells.text('order'), cells.text('line')].filter(Boolean).join('/'),
        customer: cells.text('customer'),
        product: described ? undefined : name,
        ...section,
        ...quantityIn(cells),
        dueDate: cells.date('dueDate'),
        priority: PRIORITIES.read(cells.text('priority')),
        strict: cells.answer('strict'),
      });
      if (order.stripWidth === undefined && order.shape !== undefined && order.shape !== 'other') suggested++;
      return order;
    },
    notices: (): Fault[] => [
      ...(unlisted.size > 0
        ? [{ code: 'unlistedProducts' as const, values: { names: shorten([...unlisted].join(', ')) } }]
        : []),
      ...(suggested > 0 ? [{ code: 'suggestedWidths' as const, values: { count: suggested } }] : []),
      ...sections.notices(),
    ],
  };
}

function quantityIn(cells: Cells<Field>): { quantity?: number; unit?: string } {
  const [inCell, inHeader] = cells.units('quantity');
  const inColumn = UNITS.read(cells.text('unit'));
  const stated = inCell ?? UNITS.find(inHeader ?? '-');
  if (stated && inColumn && stated !== inColumn)
    refuse('unitsDisagree', { field: 'quantity', values: { given: stated, other: inColumn } });
  const unit = inColumn ?? inCell ?? inHeader;
  const quantity = cells.amount('quantity');
  if (quantity !== undefined && unit === 'lb') return { quantity: roundTo(quantity * KILOGRAMS.lb, 3), unit: 'kg' };
  if (quantity !== undefined && unit === 'ft') return { quantity: roundTo(quantity * METRES.ft, 3), unit: 'm' };
  return { quantity, unit };
}
