import type { FieldName } from '@/lib/faults';
import type { Coil } from '@/lib/mill/coil';
import type { Order } from '@/lib/mill/order';
import { Catalogue, type Product } from '@/lib/mill/product';
import type { Strip } from '@/lib/mill/strip';
import { SUBJECTS, type Subject } from './choices';
import { coilsTable } from './coils';
import { ordersTable } from './orders';
import { productsTable } from './products';
import { stripsTable } from './strips';
import type { TableSpec } from './table';

export interface Records {
  orders: Order;
  coils: Coil;
  products: Product;
  strips: Strip;
}

/** How to read one file of this subject. Orders draw on the `products`. */
export function tableOf<Name extends Subject>(
  subject: Name,
  products: Product[] = [],
): TableSpec<FieldName, Records[Name]> {
  const tables = {
    orders: ordersTable(new Catalogue(products)),
    coils: coilsTable(),
    products: productsTable(),
    strips: stripsTable(),
  };
  const others = SUBJECTS.filter((other) => other !== subject).map((other) => tables[other].columns);
  return { ...tables[subject], others } as unknown as TableSpec<FieldName, Records[Name]>;
}
