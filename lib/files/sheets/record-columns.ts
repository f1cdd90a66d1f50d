import type { FieldName } from '@/lib/faults';
import { coilSchema } from '@/lib/mill/coil';
import { orderSchema } from '@/lib/mill/order';
import { productSchema } from '@/lib/mill/product';
import { stripSchema } from '@/lib/mill/strip';
import type { Wording } from '@/lib/wording';
import type { Subject } from './choices';
import { dayCell, type OutputColumn } from './output';
import type { Records } from './subjects';

/** The columns that hold all of a record, under headers that the reader knows. */
export function recordColumns<Name extends Subject>(subject: Name, { t, q }: Wording): OutputColumn<Records[Name]>[] {
  const named = (field: FieldName, unit?: 'mm' | 'm' | 'kg'): string =>
    unit ? q.inUnit(t(`fields.${field}`), unit) : t(`fields.${field}`);
  const answer = (yes: boolean): string => t(yes ? 'common.yes' : 'common.no');
  const material: OutputColumn<{ grade: string; thickness: number }>[] = [
    [named('grade'), ({ grade }) => grade],
    [named('thickness', 'mm'), ({ thickness }) => thickness],
  ];
  const section: OutputColumn<Records['orders' | 'products']>[] = [
    [named('shape'), ({ shape }) => t(`shapes.${shape ?? 'none'}`)],
    [named('size'), ({ size }) => size],
    ...material,
    [named('stripWidth', 'mm'), ({ stripWidth }) => stripWidth],
    [named('pieceLength', 'm'), ({ pieceLength }) => pieceLength],
  ];
  const columns: { [Key in Subject]: OutputColumn<Records[Key]>[] } = {
    orders: [
      [named('order'), ({ id }) => id],
      [named('customer'), ({ customer }) => customer],
      [named('product'), ({ product }) => product],
      ...section,
      [named('quantity'), ({ quantity }) => quantity],
      [named('unit'), ({ unit }) => t(`units.${unit}`)],
      [named('dueDate'), ({ dueDate }) => dayCell(dueDate)],
      [named('priority'), ({ priority }) => t(`priorities.${priority}`)],
      [named('strict'), ({ strict }) => answer(strict)],
    ],
    coils: [
      [named('coil'), ({ id }) => id],
      [named('heat'), ({ heat }) => heat],
      ...material,
      [named('width', 'mm'), ({ width }) => width],
      [named('weightKg', 'kg'), ({ weightKg }) => weightKg],
      [named('pricePerTonne'), ({ pricePerTonne }) => pricePerTonne],
      [named('receivedOn'), ({ receivedOn }) => dayCell(receivedOn)],
      [named('count'), ({ count }) => count],
      [named('purchasable'), ({ purchasable }) => answer(purchasable)],
    ],
    products: [[named('code'), ({ id }) => id], ...section],
    strips: [
      [named('strip'), ({ id }) => id],
      [named('heat'), ({ heat }) => heat],
      ...material,
      [named('width', 'mm'), ({ width }) => width],
      [named('metres', 'm'), ({ metres }) => metres],
      [named('slitOn'), ({ slitOn }) => dayCell(slitOn)],
    ],
  };
  return columns[subject];
}

/** The rows of a template: one of each kind that the subject takes. */
export function exampleRecords<Name extends Subject>(subject: Name): Records[Name][] {
  const steel = { grade: 'S235', thickness: 3.2 };
  const round = { ...steel, shape: 'round', size: '48.3', stripWidth: 147.5 };
  const square = { ...steel, shape: 'square', size: '40x40', stripWidth: 144.7, pieceLength: 6 };
  const received = { ...steel, pricePerTonne: 690, receivedOn: '2027-02-01' };
  const examples: { [Key in Subject]: Records[Key][] } = {
    orders: [
      { id: 'SO-1', ...round, quantity: 25, unit: 't', dueDate: '2027-03-15', priority: 'high' },
      { id: 'SO-2', ...square, quantity: 900, unit: 'pcs', dueDate: '2027-03-22' },
      { id: 'SO-3', ...steel, stripWidth: 98.5, quantity: 4000, unit: 'm', strict: true },
    ].map((order) => orderSchema.parse(order)),
    coils: [
      { id: 'C-1', heat: 'H40211', ...received, width: 1250, weightKg: 19_840 },
      { id: 'C-2', heat: 'H40212', ...received, width: 1000, weightKg: 12_000, count: 3 },
      { id: 'BUY-1500', ...steel, width: 1500, weightKg: 22_000, pricePerTonne: 715, purchasable: true },
    ].map((coil) => coilSchema.parse(coil)),
    products: [
      { id: 'R48', ...round },
      { id: 'Q40', ...square },
    ].map((product) => productSchema.parse(product)),
    strips: [
      stripSchema.parse({ id: 'S-1', heat: 'H40180', ...steel, width: 147.5, metres: 620, slitOn: '2027-01-20' }),
    ],
  };
  return examples[subject];
}
