import { changingMill } from '../db/client';
import { coils } from './coils';
import { orders } from './orders';
import { products } from './products';
import { strips } from './strips';

export const REGISTERS = { orders, coils, products, strips };

/** Run after the migrations, which cannot work out the derived columns themselves. */
export function completeRegisters(): Promise<void> {
  return changingMill(async (tx) => {
    for (const register of Object.values(REGISTERS)) await register.settleBlank(tx);
  });
}
