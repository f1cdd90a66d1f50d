import * as z from 'zod';
import { coded } from '@/lib/faults';
import * as field from './fields';
import { midWallPerimeter, pipeKgPerMetre, plainSize, type Section, SHAPES, suggestedStripWidth } from './geometry';
import { type Kilograms, type Metres, type Millimetres, stripKgPerMetre } from './units';

export const QUANTITY_UNITS = ['t', 'kg', 'm', 'pcs'] as const;
export type QuantityUnit = (typeof QUANTITY_UNITS)[number];

export const PRIORITIES = ['high', 'normal', 'low'] as const;
export type Priority = (typeof PRIORITIES)[number];

/** One order line: a product, or with no shape a bare strip width. */
export interface Order extends Section {
  id: string;
  customer: string | null;
  /** The code of a product in the catalogue. The order keeps its own copy of the product's fields. */
  product: string | null;
  grade: string;
  stripWidth: Millimetres;
  quantity: number;
  unit: QuantityUnit;
  pieceLength: Metres | null;
  dueDate: string | null;
  priority: Priority;
  /** Nothing may be made beyond the tolerance. */
  strict: boolean;
}

const byWeight = (unit: QuantityUnit): boolean => unit === 't' || unit === 'kg';

export const orderSchema: z.ZodType<Order> = z
  .strictObject({
    id: field.identifier,
    customer: field.optional(field.text(120)),
    product: field.optional(field.identifier),
    shape: field.optional(z.enum(SHAPES)),
    size: field.optional(field.text(60)),
    thickness: field.thickness,
    grade: field.grade,
    stripWidth: field.optional(field.width),
    quantity: z.number().positive().min(0.001).max(1e8),
    unit: z.enum(QUANTITY_UNITS),
    pieceLength: field.optional(z.number().positive().max(1000)),
    dueDate: field.optional(field.date),
    priority: field.optional(z.enum(PRIORITIES)),
    strict: field.optional(z.boolean()),
  })
  .refine((order) => order.unit !== 'pcs' || order.pieceLength !== null, coded('piecesNeedLength', 'pieceLength'))
  .refine((order) => order.unit !== 'pcs' || Number.isInteger(order.quantity), coded('piecesNotWhole', 'quantity'))
  .refine((order) => order.unit !== 't' || order.quantity <= 1e5, coded('tooManyTonnes', 'quantity'))
  .refine(
    // The weight of a pipe comes from its size, so an unreadable size must not pass for a bare strip.
    (order) =>
      order.shape === null ||
      order.shape === 'other' ||
      midWallPerimeter(order) ||
      (order.size === null && !byWeight(order.unit)),
    coded('sizeUnreadable', 'size'),
  )
  .refine(
    (order) => order.shape !== null || order.size === null || !byWeight(order.unit),
    coded('sizeNeedsShape', 'shape'),
  )
  .refine((order) => order.stripWidth ?? suggestedStripWidth(order), coded('stripWidthNeeded', 'stripWidth'))
  .transform((order) => ({
    ...order,
    stripWidth: order.stripWidth ?? suggestedStripWidth(order) ?? 0,
    size: plainSize(order),
    priority: order.priority ?? 'normal',
    strict: order.strict ?? false,
  }));

type Quantified = Section & Pick<Order, 'stripWidth' | 'quantity' | 'unit' | 'pieceLength'>;

/** Without a known section, a metre weighs what its strip does. */
export function kgPerMetre(order: Section & Pick<Order, 'stripWidth'>): number {
  return pipeKgPerMetre(order) ?? stripKgPerMetre(order.stripWidth, order.thickness);
}

export function pipeMetres(order: Quantified): Metres {
  const { quantity, unit } = order;
  if (byWeight(unit)) return (quantity * (unit === 't' ? 1000 : 1)) / kgPerMetre(order);
  return unit === 'pcs' ? quantity * (order.pieceLength ?? 0) : quantity;
}

export function pipeKg(order: Quantified): Kilograms {
  return pipeMetres(order) * kgPerMetre(order);
}

/** Null for an order that has no length of piece. */
export function pipePieces(order: Quantified): number | null {
  return order.pieceLength === null ? null : pipeMetres(order) / order.pieceLength;
}

/** The strip that the order needs: its pipe, plus what the tube mill loses. In whole millimetres, rounded up. */
export function stripMetres(order: Order, tubeMillLossPercent: number): Metres {
  return Math.max(1, Math.ceil(pipeMetres(order) * (1 + tubeMillLossPercent / 100) * 1000 - 1e-4)) / 1000;
}

/** The order in which lines are served when coils run short. */
export function byUrgency(a: Order, b: Order): number {
  const text = (first: string, second: string): number => Number(first > second) - Number(first < second);
  return (
    PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority) ||
    text(a.dueDate ?? '9', b.dueDate ?? '9') ||
    text(a.id, b.id)
  );
}

/** "Ø48.3", "40x20", or nothing for a bare strip. */
export function productName({ shape, size }: Pick<Section, 'shape' | 'size'>): string {
  return shape === 'round' && size && /^\d/.test(size) ? `Ø${size}` : (size ?? '');
}
