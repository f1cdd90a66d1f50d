import type { Fault } from '@/lib/faults';
import type { Records } from '@/lib/files/sheets/subjects';
import type { Reading } from '@/lib/files/sheets/table';
import type { Kilograms, Metres } from '@/lib/mill/units';

export const ORDER_STATUSES = ['open', 'planned', 'done'] as const;
export const STOCK_STATUSES = ['free', 'reserved', 'used'] as const;
export type StockStatus = (typeof STOCK_STATUSES)[number];

/** What approved plans hold of a record and what they have used up: metres of strip, or a number of coils. */
export interface Usage {
  reserved: number;
  used: number;
}

interface Stored {
  version: number;
  demo: boolean;
}

/** Each record with what Skelp knows of it. An edit may send all of it back; only the record's own fields count. */
export interface Items {
  orders: Records['orders'] &
    Stored & { status: (typeof ORDER_STATUSES)[number]; reservedMetres: Metres; madeMetres: Metres; openKg: Kilograms };
  coils: Records['coils'] &
    Stored & { status: StockStatus; reserved: number; slit: number; free: number; parentCoil: string | null };
  strips: Records['strips'] &
    Stored & { status: StockStatus; freeMetres: Metres; freeKg: Kilograms; parentCoil: string | null };
  products: Records['products'] & Stored;
}

export interface ImportResult {
  added: number;
  updated: number;
  unchanged: number;
  notices: Fault[];
}

/** What an import would do. It can go ahead when there are no faults. */
export interface ImportPreview<Value> extends Omit<Reading<Value>, 'records' | 'rows'>, ImportResult {
  /** The first few, as they would be saved. */
  sample: Value[];
}
