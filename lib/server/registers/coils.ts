import { recordColumns } from '@/lib/files/sheets/record-columns';
import { type Coil, coilSchema } from '@/lib/mill/coil';
import { toHundredths } from '@/lib/mill/units';
import type { Coil as Row } from '../db/generated/client';
import { searchText } from '../lists/query';
import { STOCK_STATUSES } from '../views/registers';
import { Register } from './register';
import { ID_COLUMN, lockedField, MATERIAL_COLUMNS, toDay, toMicrons, usageFrom } from './spec';

function coilOf(row: Row): Coil {
  const { id, heat, grade, weightKg, pricePerTonne, count, purchasable } = row;
  const [thickness, width] = [row.thicknessMicrons / 1000, row.widthHundredths / 100];
  return {
    id,
    heat,
    grade,
    thickness,
    width,
    weightKg,
    pricePerTonne,
    receivedOn: toDay(row.receivedOn),
    count,
    purchasable,
  };
}

export const coils: Register<'coils', Row> = new Register<'coils', Row>({
  subject: 'coils',
  table: 'Coil',
  editPermission: 'editCoils',
  schema: coilSchema,
  valueOf: coilOf,
  columnsOf: ({ id, thickness, width, ...same }, { reserved, used }) => {
    const free = same.purchasable ? 0 : same.count - reserved - used;
    return {
      ...same,
      thicknessMicrons: toMicrons(thickness),
      widthHundredths: toHundredths(width),
      reserved,
      slit: used,
      free,
      freeKg: free * same.weightKg,
      status: same.purchasable || free > 0 ? 'free' : reserved > 0 ? 'reserved' : 'used',
      search: searchText([id, same.heat, same.grade, same.receivedOn], [thickness, width, same.weightKg]),
    };
  },
  usageOf: async (tx, ids) => {
    const uses = await tx.planCoil.findMany({ where: { coilId: { in: ids } }, select: { coilId: true, slitAt: true } });
    return usageFrom(uses.map(({ coilId, slitAt }) => [coilId, slitAt !== null, 1]));
  },
  objection: (row, { reserved, used }, after) => {
    // What was bought and slit is in the trace by itself, so the width that it was bought under may go or change.
    if (row.purchasable && reserved === 0 && after?.purchasable !== false) return undefined;
    if (!after) return { code: 'usedByPlan' };
    const fixed = [
      'id',
      'grade',
      'thickness',
      'width',
      'weightKg',
      'purchasable',
      ...(used > 0 ? (['heat'] as const) : []),
    ] as const;
    const tooFew = !after.purchasable && after.count < reserved + used;
    return (
      lockedField(coilOf(row), after, [...fixed], 'lockedByPlan') ??
      (tooFew ? { code: 'countBelowTaken', field: 'count', values: { taken: reserved + used } } : undefined)
    );
  },
  keptOnImport: () => ['heat', 'pricePerTonne', 'receivedOn', 'count', 'purchasable'],
  list: {
    permission: 'readCoils',
    columns: {
      id: ID_COLUMN,
      heat: { field: 'heat', kind: 'text' },
      ...MATERIAL_COLUMNS,
      width: { field: 'widthHundredths', kind: 'number', scale: 100 },
      weightKg: { field: 'weightKg', kind: 'number', scale: 1 },
      pricePerTonne: { field: 'pricePerTonne', kind: 'number' },
      receivedOn: { field: 'receivedOn', kind: 'day' },
      count: { field: 'count', kind: 'number', scale: 1 },
      purchasable: { field: 'purchasable', kind: 'flag' },
      remnant: { field: 'parentCoil', kind: 'present' },
      status: { field: 'status', kind: 'choice', choices: STOCK_STATUSES },
      demo: { field: 'demo', kind: 'flag' },
    },
    sums: ['free', 'freeKg'],
    itemOf: (row) => {
      const { version, demo, status, reserved, slit, free, parentCoil } = row;
      return { ...coilOf(row), version, demo, status, reserved, slit, free, parentCoil };
    },
    exported: (wording) => [
      ...recordColumns('coils', wording),
      [wording.t('coils.free'), ({ free, purchasable }) => (purchasable ? null : free)],
      [wording.t('common.status'), ({ status }) => wording.t(`coils.statuses.${status}`)],
      [wording.t('coils.remnantOf'), ({ parentCoil }) => parentCoil],
    ],
  },
});
