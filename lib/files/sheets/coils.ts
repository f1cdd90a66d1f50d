import { refuse } from '@/lib/faults';
import { type Coil, coilSchema } from '@/lib/mill/coil';
import { roundTo } from '@/lib/numbers';
import type { Cells } from './cell-reader';
import type { TableSpec } from './table';
import { GRADE, HEAT, KILOGRAMS, MILLIMETRES, PIECES, THICKNESS } from './vocabulary';

export const COIL_COLUMNS = {
  coil: {
    names: `coil id, coil, coil no, coil number, рулон, номер рулона, no рулона, рулон no, id рулона, код рулона, mã cuộn,
      số cuộn, số hiệu cuộn, cuộn, id`,
    required: true,
  },
  heat: HEAT,
  grade: { ...GRADE, required: true },
  thickness: { ...THICKNESS, required: true },
  width: {
    names: 'width, coil width, ширина, ширина рулона, chiều rộng, khổ, khổ rộng, bề rộng, rộng, khổ cuộn',
    required: true,
    units: MILLIMETRES,
  },
  weightKg: {
    names:
      'net weight, вес нетто, масса нетто, weight, coil weight, mass, вес, масса, вес рулона, масса рулона, khối lượng, trọng lượng, cân nặng',
    required: true,
    units: KILOGRAMS,
  },
  pricePerTonne: {
    names:
      'price per tonne, price per ton, price per t, price t, цена за тонну, цена за т, giá mỗi tấn, giá tấn, price, цена, giá, đơn giá',
    units: { t: 1, kg: 1000 },
  },
  receivedOn: {
    names:
      'received, date received, received on, дата поступления, дата прихода, поступил, ngày nhập, ngày nhận, ngày nhập kho',
  },
  count: { names: 'count, coils, number of coils, quantity, qty, количество, кол-во, số lượng', units: PIECES },
  purchasable: { names: 'purchasable, to buy, можно купить, закупка, có thể mua' },
};
type Field = keyof typeof COIL_COLUMNS;

export const coilsTable = (): TableSpec<Field, Coil> => ({
  columns: COIL_COLUMNS,
  schema: coilSchema,
  read: (cells) => ({
    id: cells.text('coil'),
    heat: cells.text('heat'),
    grade: cells.text('grade'),
    thickness: cells.number('thickness', 3),
    width: cells.number('width', 2),
    weightKg: cells.number('weightKg'),
    pricePerTonne: priceIn(cells),
    receivedOn: cells.date('receivedOn'),
    count: cells.number('count'),
    purchasable: cells.answer('purchasable'),
  }),
});

/** The currency is the mill's, whatever the cell calls it. Only what the price is per matters. */
function priceIn(cells: Cells<Field>): number | undefined {
  const price = cells.amount('pricePerTonne');
  const unit = cells.units('pricePerTonne').join(' ');
  if (price === undefined) return undefined;
  if (/lb|coil|рулон|pcs|cuộn/.test(unit))
    refuse('unknownUnit', { field: 'pricePerTonne', values: { given: unit.trim() } });
  return /kg|кг/.test(unit) ? roundTo(1000 * price, 6) : price;
}
