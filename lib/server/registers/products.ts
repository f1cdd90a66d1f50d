import { recordColumns } from '@/lib/files/sheets/record-columns';
import { SHAPES, suggestedStripWidth } from '@/lib/mill/geometry';
import { kgPerMetre, productName } from '@/lib/mill/order';
import { productSchema } from '@/lib/mill/product';
import { toHundredths } from '@/lib/mill/units';
import { roundTo } from '@/lib/numbers';
import { inBatches } from '../db/client';
import type { Product as Row } from '../db/generated/client';
import { searchText } from '../lists/query';
import { orders } from './orders';
import { productOf } from './product-rows';
import { Register } from './register';
import { ID_COLUMN, lockedField, MATERIAL_COLUMNS, outdatedWidth, toMicrons, usageFrom } from './spec';

const SECTION = ['shape', 'size', 'thickness', 'grade'] as const;

export const products: Register<'products', Row> = new Register<'products', Row>({
  subject: 'products',
  table: 'Product',
  editPermission: 'editOrders',
  schema: productSchema,
  valueOf: productOf,
  columnsOf: (product) => {
    const { id, thickness, stripWidth, ...same } = product;
    return {
      ...same,
      thicknessMicrons: toMicrons(thickness),
      stripWidthHundredths: toHundredths(stripWidth),
      kgPerMetre: kgPerMetre(product),
      search: searchText([id, productName(product), product.shape, product.grade], [thickness, stripWidth]),
    };
  },
  usageOf: async (tx, ids) => {
    const counts = await tx.order.groupBy({ by: ['product'], where: { product: { in: ids } }, _count: true });
    return usageFrom(counts.map(({ product, _count }) => [product, true, _count]));
  },
  // Orders keep their own copy, so they outlive their product. They must not contradict it, though.
  objection: (row, _, after) => after && lockedField(productOf(row), after, [...SECTION], 'lockedByOrders'),
  keptOnImport: (before, after) => [
    'pieceLength',
    ...(SECTION.every((name) => before[name] === after[name]) ? (['stripWidth'] as const) : []),
  ],
  outdatedBy: outdatedWidth,
  afterChange: async (tx, actor, changes) => {
    // A new width is for the orders that had the old one, unless a plan has already taken them up.
    const widths = new Map(
      changes.flatMap(({ before, after }) =>
        before && before.stripWidth !== after.stripWidth ? [[after.id, [before.stripWidth, after.stripWidth]]] : [],
      ),
    );
    for (const batch of inBatches([...widths.keys()])) {
      const rows = await tx.order.findMany({ where: { product: { in: batch }, allocations: { none: {} } } });
      const edits = rows.flatMap((row) => {
        const [old, stripWidth] = widths.get(row.product ?? '') ?? [];
        const value = orders.spec.valueOf(row);
        return value.stripWidth === old ? { row, value: { ...value, stripWidth } } : [];
      });
      await orders.apply(tx, actor, edits);
    }
  },
  list: {
    permission: 'readOrders',
    columns: {
      id: ID_COLUMN,
      shape: { field: 'shape', kind: 'choice', choices: SHAPES },
      size: { field: 'size', kind: 'text' },
      ...MATERIAL_COLUMNS,
      stripWidth: { field: 'stripWidthHundredths', kind: 'number', scale: 100 },
      pieceLength: { field: 'pieceLength', kind: 'number' },
      kgPerMetre: { field: 'kgPerMetre', kind: 'number' },
      demo: { field: 'demo', kind: 'flag' },
    },
    itemOf: (row) => ({ ...productOf(row), version: row.version, demo: row.demo }),
    exported: (wording) => [
      ...recordColumns('products', wording),
      [wording.q.inUnit(wording.t('products.suggested'), 'mm'), (product) => suggestedStripWidth(product) ?? null],
      [wording.t('products.kgPerMetre'), (product) => roundTo(kgPerMetre(product), 3)],
    ],
  },
});
