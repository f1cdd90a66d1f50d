import { sum } from '@/lib/numbers';
import type { Material } from './material';
import type { PlanInput, SlitCoil, SlittingPlan } from './plan';
import { cutsOf } from './plan';
import { allot } from './planning/allotment';
import { cutsIn } from './planning/cuts';
import { groupsOf } from './planning/group';
import { type Kilograms, type Metres, type Millimetres, toMillimetre } from './units';

export interface StripPiece {
  id: string;
  width: Millimetres;
  orders: { order: string; metres: Metres }[];
  /** Goes into stock. */
  surplusMetres: Metres;
  /** Beyond every tolerance and cap. */
  scrapMetres: Metres;
}

export interface RemnantPiece {
  id: string;
  width: Millimetres;
  weightKg: Kilograms;
  rewound: boolean;
}

/** What slitting one coil makes. It is stored at approval, under the plan's version. */
export interface CoilPieces {
  strips: StripPiece[];
  remnants: RemnantPiece[];
}

export interface PlannedCoil extends Material, CoilPieces {
  /** Its place in the whole plan, from 1. */
  sequence: number;
  coil: SlitCoil;
  pricePerTonne: number;
}

const PIECE_ID = /^P(\d{1,9})-(\d{1,9})-(\d+|R|W)$/i;

/** The plan and the coil that a piece's id names: P12-3-4 is the fourth strip of the third coil of plan 12. */
export function originOf(id: string): { plan: number; sequence: number } | undefined {
  const [, plan, sequence] = PIECE_ID.exec(id) ?? [];
  return plan ? { plan: Number(plan), sequence: Number(sequence) } : undefined;
}

/** All of a strip that is not scrap. */
export function goodMetres({ orders, surplusMetres }: StripPiece): Metres {
  return toMillimetre(surplusMetres + sum(orders, ({ metres }) => metres));
}

/** The plan's coils in slitting order, each with its pieces. Their ids are known in advance, so labels can be printed first. */
export function plannedCoils(input: PlanInput, plan: SlittingPlan, planNumber: number): PlannedCoil[] {
  let sequence = 0;
  return groupsOf(input).flatMap((group, index) => {
    const { grade, thickness, coils } = plan.groups[index];
    const cuts = cutsIn(group, cutsOf({ groups: [{ coils }] }));
    return allot(group, cuts).map((allotments, at): PlannedCoil => {
      const coil = coils[at];
      const prefix = `P${planNumber}-${++sequence}`;
      const strips = allotments.map(({ width, ordered, surplus, forStock, beyond }, position) => {
        const byLine = new Map<number, Metres>();
        for (const [line, metres] of ordered) byLine.set(line, toMillimetre((byLine.get(line) ?? 0) + metres));
        return {
          id: `${prefix}-${position + 1}`,
          width,
          orders: [...byLine].map(([line, metres]) => ({ order: group.lines[line].order.id, metres })),
          surplusMetres: toMillimetre(forStock + sum(surplus, ([, metres]) => metres)),
          scrapMetres: beyond,
        };
      });
      const remnants = [
        {
          id: `${prefix}-R`,
          width: coil.remnantWidth,
          weightKg: coil.steel.remnantKg - coil.rewoundKg,
          rewound: false,
        },
        { id: `${prefix}-W`, width: coil.width, weightKg: coil.rewoundKg, rewound: true },
      ].filter(({ weightKg }) => weightKg > 0);
      return { grade, thickness, sequence, coil, pricePerTonne: cuts[at].supply.pricePerTonne, strips, remnants };
    });
  });
}
