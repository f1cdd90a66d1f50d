import { recordColumns } from '@/lib/files/sheets/record-columns';
import { type Strip, stripKg, stripSchema } from '@/lib/mill/strip';
import { toHundredths, toMillimetre } from '@/lib/mill/units';
import type { Strip as Row } from '../db/generated/client';
import { searchText } from '../lists/query';
import { STOCK_STATUSES } from '../views/registers';
import { Register } from './register';
import { ID_COLUMN, lockedField, MATERIAL_COLUMNS, toDay, toMicrons, usageFrom } from './spec';

function stripOf(row: Row): Strip {
  const { id, heat, grade, metres } = row;
  return {
    id,
    heat,
    grade,
    thickness: row.thicknessMicrons / 1000,
    width: row.widthHundredths / 100,
    metres,
    slitOn: toDay(row.slitOn),
  };
}

export const strips: Register<'strips', Row> = new Register<'strips', Row>({
  subject: 'strips',
  table: 'Strip',
  editPermission: 'editCoils',
  schema: stripSchema,
  valueOf: stripOf,
  columnsOf: ({ id, thickness, width, ...same }, { reserved, used }) => {
    const freeMetres = toMillimetre(same.metres - reserved - used);
    return {
      ...same,
      thicknessMicrons: toMicrons(thickness),
      widthHundredths: toHundredths(width),
      reservedMetres: toMillimetre(reserved),
      usedMetres: toMillimetre(used),
      freeMetres,
      freeKg: stripKg({ width, thickness, metres: freeMetres }),
      status: freeMetres > 0 ? 'free' : reserved > 0 ? 'reserved' : 'used',
      search: searchText([id, same.heat, same.grade, same.slitOn], [thickness, width]),
    };
  },
  usageOf: async (tx, ids) => {
    // A planned strip is not there before its coil is slit, whatever a row of the same id may say.
    const where = { stripId: { in: ids }, OR: [{ planCoilId: null }, { made: true }] };
    const sums = await tx.allocation.groupBy({ by: ['stripId', 'made'], where, _sum: { metres: true } });
    return usageFrom(sums.map(({ stripId, made, _sum }) => [stripId, made, _sum.metres ?? 0]));
  },
  objection: (row, { reserved, used }, after) => {
    if (!after) return { code: 'usedByPlan' };
    const taken = toMillimetre(reserved + used);
    return (
      lockedField(stripOf(row), after, ['id', 'grade', 'thickness', 'width', 'heat'], 'lockedByPlan') ??
      (after.metres < taken ? { code: 'lengthBelowTaken', field: 'metres', values: { taken } } : undefined)
    );
  },
  writtenOff: (row, { reserved, used }) =>
    reserved + used > 0 && row.freeMetres > 0 ? { ...stripOf(row), metres: toMillimetre(reserved + used) } : undefined,
  keptOnImport: () => ['heat', 'slitOn'],
  list: {
    permission: 'readCoils',
    columns: {
      id: ID_COLUMN,
      heat: { field: 'heat', kind: 'text' },
      ...MATERIAL_COLUMNS,
      width: { field: 'widthHundredths', kind: 'number', scale: 100 },
      metres: { field: 'metres', kind: 'number' },
      freeMetres: { field: 'freeMetres', kind: 'number' },
      freeKg: { field: 'freeKg', kind: 'number' },
      slitOn: { field: 'slitOn', kind: 'day' },
      parentCoil: { field: 'parentCoil', kind: 'text' },
      status: { field: 'status', kind: 'choice', choices: STOCK_STATUSES },
      demo: { field: 'demo', kind: 'flag' },
    },
    sums: ['freeKg'],
    itemOf: (row) => {
      const { version, demo, status, freeMetres, freeKg, parentCoil } = row;
      return { ...stripOf(row), version, demo, status, freeMetres, freeKg, parentCoil };
    },
    exported: (wording) => [
      ...recordColumns('strips', wording),
      [wording.q.inUnit(wording.t('coils.free'), 'm'), ({ freeMetres }) => freeMetres],
      [wording.t('common.status'), ({ status }) => wording.t(`strips.statuses.${status}`)],
      [wording.t('strips.fromCoil'), ({ parentCoil }) => parentCoil],
    ],
  },
});
