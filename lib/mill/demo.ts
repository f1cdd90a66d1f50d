import { range, roundTo, sum } from '@/lib/numbers';
import { Random } from '@/lib/solvers/search/random';
import { type Coil, coilSchema } from './coil';
import { pipeKgPerMetre, type Shape } from './geometry';
import type { Material } from './material';
import { type Order, orderSchema, pipeKg } from './order';
import { type Product, productSchema } from './product';
import type { Kilograms } from './units';

export interface DemoMaterial extends Material {
  price: number;
  sizes: string;
}

const THIS_WEEK: DemoMaterial[] = [
  { grade: 'S235', thickness: 1.5, price: 720, sizes: '21.3 26.9 33.7 42.4 20x20 25x25 40x20 50x25' },
  { grade: 'S235', thickness: 2, price: 690, sizes: '26.9 33.7 48.3 60.3 30x30 40x40 60x40' },
  { grade: 'S355', thickness: 3, price: 760, sizes: '48.3 60.3 76.1 88.9 50x50 80x40 100x50' },
];
/** Other materials than this week's, so that the history can be made while someone tries the demo. */
export const PAST_WEEKS: DemoMaterial[] = [
  { grade: 'S195', thickness: 1.2, price: 735, sizes: '21.3 26.9 33.7 20x20 25x25 30x30 40x20 50x25' },
  { grade: 'S235', thickness: 2.5, price: 685, sizes: '33.7 42.4 48.3 60.3 76.1 40x40 50x50 60x40 80x40' },
  { grade: 'S235', thickness: 3.2, price: 680, sizes: '48.3 60.3 76.1 88.9 114.3 60x60 80x40 100x50' },
  { grade: 'S355', thickness: 4, price: 755, sizes: '76.1 88.9 114.3 139.7 60x60 80x80 100x100 120x60' },
];
const COIL_WIDTHS = [1000, 1219, 1250, 1500];
/** The yard holds this much more than the orders need, so that the plan has coils to choose from. */
const YARD_RATIO = 1.9;
const WEEKLY_TONNES = 70_000 / 52;

export interface DemoWeek {
  orders: Order[];
  coils: Coil[];
}

export function demoProducts(materials = [...THIS_WEEK, ...PAST_WEEKS]): Product[] {
  return materials.flatMap(({ grade, thickness, sizes }) =>
    sizes.split(' ').map((size) => {
      const [side, otherSide] = size.split('x');
      const shape: Shape = !otherSide ? 'round' : side === otherSide ? 'square' : 'rectangular';
      return productSchema.parse({ id: `DEMO-${size}x${thickness}`, shape, size, thickness, grade, pieceLength: 6 });
    }),
  );
}

/** An invented week at a small mill, with every kind of order and coil that Skelp takes. */
export function demoMill(today: Date, seed = 1): DemoWeek {
  const week = new Inventor(today, seed, 'DEMO-');
  for (const material of THIS_WEEK) {
    const orders = demoProducts([material]).map((product) => week.order(product, week.random.between(8, 32), [4, 22]));
    week.deliver(material, YARD_RATIO * sum(orders, pipeKg), 90);
    const { grade, thickness, price } = material;
    const purchasable = { width: 1250, weightKg: 18_000, pricePerTonne: price + 25, purchasable: true };
    week.coils.push(coilSchema.parse({ id: `DEMO-BUY-${grade}-${thickness}`, ...purchasable, grade, thickness }));
  }
  return { orders: week.orders, coils: week.coils };
}

/** One of 52 past weeks that come to about 70,000 t. Deliveries top the yard up from `inYard`. */
export function pastWeek(monday: Date, number: number, inYard: (material: Material) => Kilograms): DemoWeek {
  const week = new Inventor(monday, number, `DEMO-W${number}-`);
  const season = 1 + 0.18 * Math.sin((2 * Math.PI * number) / 52);
  for (const material of PAST_WEEKS) {
    const products = demoProducts([material]).filter((_, at) => at === 0 || week.random.chance(0.85));
    const tonnes = (0.945 * season * WEEKLY_TONNES) / PAST_WEEKS.length / products.length;
    const orders = products.map((product) => week.order(product, tonnes * week.random.between(0.3, 1.7), [3, 7]));
    const price = 5 * Math.round((material.price + 30 * Math.sin(number / 11)) / 5);
    week.deliver({ ...material, price }, YARD_RATIO * sum(orders, pipeKg) - inYard(material), 5);
  }
  return { orders: week.orders, coils: week.coils };
}

class Inventor implements DemoWeek {
  readonly orders: Order[] = [];
  readonly coils: Coil[] = [];
  readonly random: Random;

  constructor(
    private readonly today: Date,
    seed: number,
    private readonly prefix: string,
  ) {
    this.random = new Random(seed);
  }

  order({ id: product, ...fields }: Product, tonnes: number, [soonest, latest]: [number, number]): Order {
    const { random } = this;
    const metres = (1000 * tonnes) / (pipeKgPerMetre(fields) ?? 1);
    const amount = random.pick([
      { unit: 't', quantity: roundTo(tonnes, 1) },
      { unit: 'kg', quantity: 1000 * roundTo(tonnes, 1) },
      { unit: 'm', quantity: 100 * Math.round(metres / 100) },
      { unit: 'pcs', quantity: 50 * Math.round(metres / 300) },
    ]);
    const order = orderSchema.parse({
      id: `${this.prefix}${101 + this.orders.length}`,
      customer: `Demo buyer ${random.pick([...'ABCDEF'])}`,
      priority: random.pick(['high', 'normal', 'normal', 'normal', 'low']),
      product,
      ...fields,
      ...amount,
      dueDate: this.day(soonest + random.below(latest - soonest)),
    });
    this.orders.push(order);
    return order;
  }

  deliver({ grade, thickness, price }: DemoMaterial, kg: Kilograms, oldestDays: number): void {
    const { random } = this;
    for (const _ of range(Math.max(0, Math.round(kg / 15_000)))) {
      const width = random.pick(COIL_WIDTHS);
      this.coils.push(
        coilSchema.parse({
          id: `${this.prefix}C${1001 + this.coils.length}`,
          heat: `H${60_000 + random.below(9000)}`,
          grade,
          thickness,
          width,
          weightKg: 5 * Math.round((width * random.between(9, 15)) / 5),
          pricePerTonne: price + 5 * random.below(3),
          receivedOn: this.day(-random.below(oldestDays)),
        }),
      );
    }
  }

  private day(offset: number): string {
    return new Date(this.today.getTime() + offset * 86_400_000).toISOString().slice(0, 10);
  }
}
