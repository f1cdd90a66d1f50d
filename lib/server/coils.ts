import { readCoils } from '@/lib/files/sheets/coils';
import { type Coil, coilSchema } from '@/lib/mill/coil';
import { toHundredths } from '@/lib/mill/units';
import type { Coil as StoredCoil } from './db/generated/client';
import { Register, toDate, toDay } from './register';

type Row = Omit<StoredCoil, 'demo' | 'createdAt'>;

export const coils = new Register<Coil, Row>({
  table: 'Coil',
  rows: (tx) => tx.coil,
  schema: coilSchema,
  read: readCoils,
  toRow: ({ thickness, width, receivedOn, ...same }) => ({
    ...same,
    thicknessMicrons: Math.round(thickness * 1000),
    widthHundredths: toHundredths(width),
    receivedOn: toDate(receivedOn),
  }),
  fromRow: (row) => ({
    id: row.id,
    heat: row.heat,
    grade: row.grade,
    thickness: row.thicknessMicrons / 1000,
    width: row.widthHundredths / 100,
    weightKg: row.weightKg,
    pricePerTonne: row.pricePerTonne,
    receivedOn: toDay(row.receivedOn),
    count: row.count,
    purchasable: row.purchasable,
  }),
});
