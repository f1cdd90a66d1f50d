import { readOrders } from '@/lib/files/sheets/orders';
import { type Order, orderSchema } from '@/lib/mill/order';
import { toHundredths } from '@/lib/mill/units';
import type { Order as StoredOrder } from './db/generated/client';
import { Register, toDate, toDay } from './register';

type Row = Omit<StoredOrder, 'demo' | 'createdAt'>;

export const orders = new Register<Order, Row>({
  table: 'Order',
  rows: (tx) => tx.order,
  schema: orderSchema,
  read: readOrders,
  toRow: ({ thickness, stripWidth, dueDate, product: _product, strict: _strict, ...same }) => ({
    ...same,
    thicknessMicrons: Math.round(thickness * 1000),
    stripWidthHundredths: toHundredths(stripWidth),
    dueDate: toDate(dueDate),
  }),
  fromRow: (row) => ({
    id: row.id,
    customer: row.customer,
    shape: row.shape,
    size: row.size,
    thickness: row.thicknessMicrons / 1000,
    grade: row.grade,
    stripWidth: row.stripWidthHundredths / 100,
    quantity: row.quantity,
    unit: row.unit,
    pieceLength: row.pieceLength,
    dueDate: toDay(row.dueDate),
    priority: row.priority,
    product: null,
    strict: false,
  }),
});
