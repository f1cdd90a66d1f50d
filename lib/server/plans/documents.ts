import { wordingFor } from '@/lib/audience';
import { refuse } from '@/lib/faults';
import type { PlanDocument } from '@/lib/files/documents/plan-document';
import { planSheets } from '@/lib/files/documents/plan-sheets';
import type { Baseline } from '@/lib/mill/baseline/baseline';
import { plannedCoils } from '@/lib/mill/pieces';
import { db } from '../db/client';
import { type Download, millAudience, sheetsDownload } from '../files/download';
import { inFileThread } from '../files/file-thread';
import { inputOf, loadPlan, resultOf } from './stored';

/** The slitter's sheets, the labels, or the whole plan as a workbook. */
export async function planDownload(id: string, name: string, locale: string): Promise<Download> {
  const audience = await millAudience(locale);
  const document = await documentOf(id);
  const { number, status, coils } = document;
  if (name === 'plan.xlsx') return sheetsDownload(`plan-${number}`, 'xlsx', planSheets(document, wordingFor(audience)));
  if (name !== 'slitter.pdf' && name !== 'labels.pdf') refuse('notFound');
  if (coils.length === 0) refuse('planEmpty');
  // A draft's pieces get other ids with every edit.
  if (name === 'labels.pdf' && status === 'draft') refuse('planNotApproved', { values: { status } });
  const task = name === 'labels.pdf' ? 'labels' : 'slitterSheets';
  return {
    name: `plan-${number}-${name.replace('.pdf', '')}`,
    format: 'pdf',
    bytes: await inFileThread(task, { document, audience }),
  };
}

async function documentOf(id: string): Promise<PlanDocument> {
  const plan = await loadPlan(db(), id);
  const [input, result] = [inputOf(plan), resultOf(plan) ?? refuse('planEmpty')];
  const held = await db().planCoil.findMany({
    where: { planId: id },
    omit: { pieces: true },
    include: { coil: { select: { heat: true } } },
  });
  const bySequence = new Map(held.map((coil) => [coil.sequence, coil]));
  const coils = plannedCoils(input, result, plan.number).map((planned) => {
    const row = bySequence.get(planned.sequence);
    const heat = row ? (row.slitAt ? row.heat : (row.coil?.heat ?? null)) : planned.coil.heat;
    return {
      ...planned,
      heat,
      slitAt: row?.slitAt?.toISOString() ?? null,
      weighedScrapKg: row?.weighedScrapKg ?? null,
    };
  });
  const { number, status, demo, approvedAt, createdAt } = plan;
  return {
    number,
    status,
    demo,
    date: (approvedAt ?? createdAt).toISOString(),
    rules: input.rules,
    goal: input.goal,
    result,
    baseline: plan.baseline as Baseline | null,
    coils,
  };
}
