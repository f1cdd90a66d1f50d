import { range, roundTo, sum } from '@/lib/numbers';
import { Random } from '@/lib/solvers/search/random';
import { type Coil, coilSchema } from './coil';
import { pipeKgPerMetre, type Shape } from './geometry';
import { type Order, orderSchema, pipeKg } from './order';

const MATERIALS: { grade: string; thickness: number; price: number; round: string[]; hollow: string[] }[] = [
  {
    grade: 'S235',
    thickness: 1.5,
    price: 720,
    round: ['21.3', '26.9', '33.7', '42.4'],
    hollow: ['20x20', '25x25', '40x20', '50x25'],
  },
  {
    grade: 'S235',
    thickness: 2,
    price: 690,
    round: ['26.9', '33.7', '48.3', '60.3'],
    hollow: ['30x30', '40x40', '60x40'],
  },
  {
    grade: 'S355',
    thickness: 3,
    price: 760,
    round: ['48.3', '60.3', '76.1', '88.9'],
    hollow: ['50x50', '80x40', '100x50'],
  },
];
const COIL_WIDTHS = [1000, 1219, 1250, 1500];
/** The yard holds this much more than the orders need, so that the plan has coils to choose from. */
const YARD_RATIO = 1.9;

/** An invented week at a small mill, with every kind of order and coil that Skelp takes. */
export function demoMill(today: Date, seed = 1): { orders: Order[]; coils: Coil[] } {
  const random = new Random(seed);
  const day = (offset: number): string => new Date(today.getTime() + offset * 86_400_000).toISOString().slice(0, 10);
  const orders: Order[] = [];
  const coils: Coil[] = [];

  for (const { grade, thickness, price, round, hollow } of MATERIALS) {
    const first = orders.length;
    for (const size of [...round, ...hollow]) {
      const [side, otherSide] = size.split('x');
      const shape: Shape = !otherSide ? 'round' : side === otherSide ? 'square' : 'rectangular';
      const tonnes = random.between(8, 32);
      const metres = (1000 * tonnes) / (pipeKgPerMetre({ shape, size, thickness }) ?? 1);
      const amount = random.pick([
        { unit: 't', quantity: roundTo(tonnes, 1) },
        { unit: 'kg', quantity: 1000 * roundTo(tonnes, 1) },
        { unit: 'm', quantity: 100 * Math.round(metres / 100) },
        { unit: 'pcs', quantity: 50 * Math.round(metres / 300), pieceLength: 6 },
      ]);
      const id = `DEMO-${101 + orders.length}`;
      const customer = `Demo customer ${random.pick([...'ABCDEF'])}`;
      const priority = random.pick(['high', 'normal', 'normal', 'normal', 'low']);
      orders.push(
        orderSchema.parse({
          id,
          customer,
          shape,
          size,
          thickness,
          grade,
          ...amount,
          dueDate: day(4 + random.below(18)),
          priority,
        }),
      );
    }
    const count = Math.round((YARD_RATIO * sum(orders.slice(first), pipeKg)) / 15_000);
    for (const _ of range(count)) {
      const width = random.pick(COIL_WIDTHS);
      coils.push(
        coilSchema.parse({
          id: `DEMO-C${1001 + coils.length}`,
          heat: `H${60_000 + random.below(9000)}`,
          grade,
          thickness,
          width,
          weightKg: 5 * Math.round((width * random.between(9, 15)) / 5),
          pricePerTonne: price + 5 * random.below(3),
          receivedOn: day(-random.below(90)),
        }),
      );
    }
    const purchasable = {
      id: `DEMO-BUY-${grade}-${thickness}`,
      width: 1250,
      weightKg: 18_000,
      pricePerTonne: price + 25,
      purchasable: true,
    };
    coils.push(coilSchema.parse({ ...purchasable, grade, thickness }));
  }
  return { orders, coils };
}
