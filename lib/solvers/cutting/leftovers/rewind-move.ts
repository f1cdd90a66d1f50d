import type { Random } from '../../search/random';
import type { PricedLayout } from './priced-layout';

type Undo = () => void;

/**
 * Changes a strip or a coil of one slot, or nothing, and then chooses anew how much of it to rewind. Alone,
 * either step would mostly be refused. The move is made in full, and undone if it costs more than `allowance`.
 */
export function rewindMove(
  layout: PricedLayout,
  slot: number,
  random: Random,
  budget: number,
  allowance: number,
): boolean {
  if (random.chance(0.05)) return addSlot(layout, random, budget, allowance);
  const before = layout.energy(slot);
  const cost = layout.cost;
  const kind = layout.rewoundKind[slot];
  const rewound = layout.rewound[slot];
  if (rewound > 0) layout.rewind(slot, kind, 0);
  const draw = random.fraction();
  const undo =
    draw < 0.5 ? changeStrip(layout, slot, random) : draw < 0.85 ? changeCoil(layout, slot, random) : undefined;
  chooseLength(layout, slot, random);
  if (layout.cost <= Math.max(cost, budget) && layout.energy(slot) - before <= allowance) return true;
  if (layout.rewound[slot] > 0) layout.rewind(slot, kind, 0);
  undo?.();
  if (rewound > 0) layout.rewind(slot, kind, rewound);
  return false;
}

/** A new set-up for one item. Where its orders are strict, there may be no other way to make the last of it. */
function addSlot(layout: PricedLayout, random: Random, budget: number, allowance: number): boolean {
  const { kinds, widths, maxStrips } = layout.model;
  const item = random.below(widths.length);
  const kind = random.below(kinds.length);
  const fit = Math.min(maxStrips, Math.floor(kinds[kind].width / widths[item]));
  if (layout.surplus[item] >= 0 || layout.slots === layout.mostSlots || layout.spare[kind] < 1 || fit < 1) return false;
  const before = layout.total + layout.overhangPenalty;
  const slot = layout.openSlot(Array<number>(1 + random.below(fit)).fill(item));
  layout.changeCoils(slot, kind, 1);
  chooseLength(layout, slot, random);
  if (layout.cost <= budget && layout.energy(slot) - before <= allowance) return true;
  layout.rewind(slot, kind, 0);
  layout.changeCoils(slot, kind, -1);
  layout.closeIfEmpty(slot);
  return false;
}

function changeStrip(layout: PricedLayout, slot: number, random: Random): Undo {
  const count = layout.stripCount[slot];
  const position = random.below(Math.min(count + 1, layout.stride - 1));
  const out = layout.stripAt(slot, position);
  const into = random.chance(0.2) ? layout.nothing : random.below(layout.nothing);
  layout.changeStrip(slot, position, into);
  // Removing a strip moves the last one into its place, so the strip comes back at the end.
  return () => layout.changeStrip(slot, into === layout.nothing ? layout.stripCount[slot] : position, out);
}

/** Exchanges, adds or drops one coil. */
function changeCoil(layout: PricedLayout, slot: number, random: Random): Undo {
  const lots = layout.lots[slot];
  const out = random.pick(lots).kind;
  const into = random.below(layout.model.kinds.length);
  const draw = random.fraction();
  const added = Number(draw < 0.8 && layout.spare[into] >= 1);
  const dropped = Number(draw > 0.2 && (added > 0 || lots.length > 1 || lots[0].count > 1));
  if (added) layout.changeCoils(slot, into, 1);
  if (dropped) layout.changeCoils(slot, out, -1);
  return () => {
    if (dropped) layout.changeCoils(slot, out, 1);
    if (added) layout.changeCoils(slot, into, -1);
  };
}

/** The cost is piecewise linear in the length, so only a length at which some item meets a limit is worth trying. */
function chooseLength(layout: PricedLayout, slot: number, random: Random): void {
  const { kind } = random.pick(layout.lots[slot]);
  const { rewindUpTo } = layout.leftovers.kinds[kind];
  const count = layout.stripCount[slot];
  if (rewindUpTo === 0 || count === 0) return;
  const copiesOf = (item: number): number => {
    let copies = 0;
    for (let position = 0; position < count; position++) if (layout.stripAt(slot, position) === item) copies++;
    return copies;
  };
  let rewound = Infinity;
  if (random.chance(0.6)) {
    for (let position = 0; position < count; position++) {
      const item = layout.stripAt(slot, position);
      rewound = Math.min(rewound, Math.floor(layout.surplus[item] / copiesOf(item)));
    }
  } else {
    const item = layout.stripAt(slot, random.below(count));
    rewound = random.chance(0.5)
      ? Math.floor(layout.surplus[item] / copiesOf(item))
      : Math.ceil((layout.surplus[item] - layout.allowances[item]) / copiesOf(item));
  }
  const { length } = layout.model.kinds[kind];
  const least = length - rewindUpTo;
  if (rewound < length && rewound > least * random.fraction()) layout.rewind(slot, kind, Math.max(least, rewound));
}
