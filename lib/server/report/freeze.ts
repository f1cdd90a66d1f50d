import { type Baseline, savingsOf } from '@/lib/mill/baseline/baseline';
import { gradeKey, materialKey } from '@/lib/mill/material';
import type { PlannedCoil } from '@/lib/mill/pieces';
import type { PlanInput, SlittingPlan } from '@/lib/mill/plan';
import { groupsOf } from '@/lib/mill/planning/group';
import { leastSteel, wasteByProduct } from '@/lib/mill/waste';
import { groupBy } from '@/lib/numbers';
import { inBatches, type Transaction } from '../db/client';
import { toMicrons } from '../registers/spec';

/** Writes the rows that reports add up. Nothing changes them afterwards, so a later price, rule or product rewrites no figure. */
export async function freezeFigures(
  tx: Transaction,
  approval: { planId: string; countedAt: Date; demo: boolean },
  input: PlanInput,
  plan: SlittingPlan,
  baseline: Baseline | null,
  planned: PlannedCoil[],
): Promise<void> {
  const byHand = new Map(baseline?.groups.map((group) => [materialKey(group), group]));
  const coils = groupBy(planned, materialKey);
  const slit = groupsOf(input)
    .map((group, at) => ({
      group,
      own: plan.groups[at],
      key: { ...approval, grade: gradeKey(group), thicknessMicrons: toMicrons(group.thickness) },
    }))
    .filter(({ own }) => own.coils.length > 0);

  const groups = slit.map(({ group, own, key }) => {
    const saved = savingsOf(byHand.get(materialKey(own)) ?? own, own);
    const least = leastSteel(group, own);
    return {
      ...key,
      ...own.steel,
      setups: own.setups,
      netCost: own.netCost,
      currency: input.rules.currency,
      compared: byHand.has(materialKey(own)),
      scrapAvoidedKg: saved.scrapKg,
      steelSavedKg: saved.consumedKg,
      netCostSaved: saved.netCost,
      leastScrapKg: least.scrapKg,
      leastConsumedKg: least.consumedKg,
    };
  });
  const products = slit.flatMap(({ group, own, key }) =>
    wasteByProduct(group, own, coils.get(materialKey(own)) ?? []).map((waste) => ({ ...key, ...waste })),
  );
  for (const data of inBatches(groups, 500)) await tx.planGroup.createMany({ data });
  for (const data of inBatches(products)) await tx.planProduct.createMany({ data });
}
