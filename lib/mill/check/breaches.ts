import type { Fault } from '@/lib/faults';
import type { Coil } from '../coil';
import { type Material, materialKey } from '../material';
import { stripMetres } from '../order';
import type { CoilCut, PlanInput } from '../plan';
import { bandOf, coilMetres, hundredthsAcross, kgOf, METRES_SLACK, Tally } from './measures';

/** A rule that some cuts break. `cut` is the index of the one at fault, where one is. */
export type Breach = Fault & { cut?: number };

export const widthKey = (material: Material, width: number): string => `${width} ${materialKey(material)}`;

/** Every rule of the mill that these cuts break. Leaving an order short breaks none. */
export function breachesOf(input: PlanInput, cuts: CoilCut[]): Breach[] {
  const yard = new Map(input.coils.map((coil) => [coil.id, coil]));
  const materials = new Set(input.orders.map(materialKey));
  const limits = limitsOf(input);
  const used = new Tally<string>();
  const made = new Tally<string>();
  const setups = new Set<string>();
  const breaches: Breach[] = [];

  for (const [at, cut] of cuts.entries()) {
    const coil = yard.get(cut.coil);
    const blame = ({ code, values }: Fault): number =>
      breaches.push({ code, cut: at, values: { coil: cut.coil, ...values } });
    if (!coil || !materials.has(materialKey(coil))) {
      blame({ code: 'coilNotFree' });
      continue;
    }
    if (!coil.purchasable && used.add(coil.id, 1) > coil.count)
      blame({ code: 'coilOverused', values: { count: coil.count } });
    faultsOfCut(input, coil, cut).forEach(blame);
    setups.add(`${cut.strips.toSorted((a, b) => a - b)} ${materialKey(coil)}`);

    const metres = cut.stopAt ?? Math.floor(1000 * coilMetres(coil, input.rules)) / 1000;
    for (const width of new Set(cut.strips)) {
      const key = widthKey(coil, width);
      const limit = limits.get(key);
      const over = made.add(key, metres * cut.strips.filter((strip) => strip === width).length) - (limit?.metres ?? 0);
      if (!limit) blame({ code: 'stripNotOrdered', values: { width } });
      else if (limit.strict && over > METRES_SLACK)
        blame({
          code: limit.ordered ? 'beyondStrictOrder' : 'beyondStockCap',
          values: { width, metres: Math.ceil(over) },
        });
    }
  }
  const { maxSetups } = input.rules;
  if (maxSetups !== null && setups.size > maxSetups)
    breaches.push({ code: 'tooManySetups', values: { count: setups.size, limit: maxSetups } });
  return breaches;
}

function faultsOfCut({ rules, goal }: PlanInput, coil: Coil, { strips, stopAt }: CoilCut): Fault[] {
  const { edgeTrim, maxStrips } = bandOf(rules, coil.thickness);
  const length = coilMetres(coil, rules);
  const over = (hundredthsAcross([...strips, edgeTrim, edgeTrim]) - hundredthsAcross([coil.width])) / 100;
  const rewinds = rules.rewinding && goal !== 'steel';
  const rewoundKg = kgOf(coil.width, coil.thickness, length - (stopAt ?? 0));
  const checks: [broken: boolean, Fault][] = [
    [
      coil.width > rules.widestCoil || coil.weightKg > 1000 * rules.heaviestCoilTonnes + 0.5,
      { code: 'coilBeyondSlitter', values: { width: rules.widestCoil, tonnes: rules.heaviestCoilTonnes } },
    ],
    [strips.length === 0 || length < 0.001, { code: 'noStrips' }],
    [over > 0, { code: 'stripsTooWide', values: { over } }],
    [strips.length > maxStrips, { code: 'tooManyStrips', values: { count: strips.length, limit: maxStrips } }],
    [
      strips.some((width) => width < rules.narrowestStrip),
      { code: 'stripTooNarrow', values: { limit: rules.narrowestStrip } },
    ],
    [stopAt !== undefined && !rewinds, { code: 'rewindingOff' }],
    [
      stopAt !== undefined && rewinds && !(stopAt > 0 && rewoundKg > 1000 * rules.lightestRewoundTonnes - 1e-6),
      { code: 'rewoundTooLight', values: { tonnes: rules.lightestRewoundTonnes } },
    ],
  ];
  return checks.filter(([broken]) => broken).map(([, fault]) => fault);
}

export interface Limit {
  /** What may be slit before the rest is scrap, and the part of it that is for stock. */
  metres: number;
  forStock: number;
  strict: boolean;
  ordered: boolean;
}

/** For each width that may be slit, by `widthKey`. */
export function limitsOf({ orders, rules, strips = [], comingStrips = [] }: PlanInput): Map<string, Limit> {
  const [open, tolerated, lenient, inStock, coming] = Array.from({ length: 5 }, () => new Tally<string>());
  for (const order of orders) {
    const key = widthKey(order, order.stripWidth);
    const whole = stripMetres(order, rules.tubeMillLossPercent);
    open.add(key, Math.max(0, whole - (order.coveredMetres ?? 0)));
    tolerated.add(key, (whole * rules.tolerancePercent) / 100);
    lenient.add(key, Number(!order.strict));
  }
  for (const strip of strips) inStock.add(widthKey(strip, strip.width), strip.metres);
  for (const strip of comingStrips) coming.add(widthKey(strip, strip.width), strip.metres);
  const caps = new Tally<string>();
  for (const strip of rules.stockStrips)
    caps.add(widthKey(strip, strip.width), (1000 * strip.capTonnes) / kgOf(strip.width, strip.thickness, 1));

  return new Map(
    [...new Set([...open.keys(), ...caps.keys()])].map((key) => {
      const toSlit = open.of(key) - inStock.of(key);
      const forStock = Math.max(0, caps.of(key) - coming.of(key) + Math.min(0, toSlit));
      const metres = Math.max(0, toSlit) + tolerated.of(key) + forStock;
      return [key, { metres, forStock, strict: lenient.of(key) === 0, ordered: open.has(key) }];
    }),
  );
}
