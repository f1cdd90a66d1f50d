import * as z from 'zod';
import { coded, refuse } from '@/lib/faults';
import { groupBy } from '@/lib/numbers';
import * as field from './fields';
import { midWallPerimeter, plainSize, type Section, SHAPES, type Shape, suggestedStripWidth } from './geometry';
import { gradeKey, type Material, materialKey } from './material';
import type { Metres, Millimetres } from './units';

export interface Product extends Material {
  /** The mill's own code. */
  id: string;
  shape: Shape;
  size: string;
  stripWidth: Millimetres;
  /** The usual length of a piece. */
  pieceLength: Metres | null;
}

export const productSchema: z.ZodType<Product> = z
  .strictObject({
    id: field.optional(field.identifier),
    shape: z.enum(SHAPES),
    size: field.text(60),
    thickness: field.thickness,
    grade: field.grade,
    stripWidth: field.optional(field.width),
    pieceLength: field.optional(z.number().positive().max(1000)),
  })
  .refine((product) => product.shape === 'other' || midWallPerimeter(product), coded('sizeUnreadable', 'size'))
  .refine((product) => product.stripWidth ?? suggestedStripWidth(product), coded('stripWidthNeeded', 'stripWidth'))
  .transform((product) => {
    const size = plainSize(product) ?? product.size;
    return {
      ...product,
      id: product.id ?? `${size}x${product.thickness} ${product.grade}`.slice(0, 60).trim(),
      size,
      stripWidth: product.stripWidth ?? suggestedStripWidth(product) ?? 0,
    };
  });

const sectionKey = (section: Section & Material): string =>
  `${section.shape} ${plainSize(section)?.toLowerCase()} ${materialKey(section)}`;

const isBlank = (value: unknown): boolean => value === undefined || value === null || value === '';

/** The mill's products, as orders draw on them. */
export class Catalogue {
  private readonly byId: Map<string, Product>;
  private readonly bySection: Map<string, Product[]>;

  constructor(products: Product[]) {
    this.byId = new Map(products.map((product) => [product.id, product]));
    this.bySection = groupBy(products, sectionKey);
  }

  has(id: string): boolean {
    return this.byId.has(id);
  }

  /**
   * Fills in what an order, not yet checked, leaves to its product. With no code given, the product is
   * the only one of that shape, size, thickness and grade, if there is one.
   */
  complete(order: Record<string, unknown>): Record<string, unknown> {
    const product = isBlank(order.product) ? this.matching(order) : this.named(order);
    if (!product) return order;
    const { id, ...fields } = product;
    const filled = Object.entries(fields).filter(([name]) => isBlank(order[name]));
    return { ...order, ...Object.fromEntries(filled), product: id };
  }

  private matching(order: Record<string, unknown>): Product | undefined {
    if (typeof order.grade !== 'string' || typeof order.size !== 'string' || !isBlank(order.stripWidth))
      return undefined;
    const found = this.bySection.get(sectionKey(order as unknown as Section & Material)) ?? [];
    if (new Set(found.map(({ stripWidth }) => stripWidth)).size > 1)
      refuse('severalProducts', { field: 'product', values: { names: found.map(({ id }) => id).join(', ') } });
    return found[0];
  }

  private named(order: Record<string, unknown>): Product {
    const given = String(order.product).trim();
    const product = this.byId.get(given) ?? refuse('unknownProduct', { field: 'product', values: { given } });
    const agrees = {
      shape: order.shape === product.shape,
      thickness: order.thickness === product.thickness,
      grade: gradeKey({ grade: String(order.grade) }) === gradeKey(product),
      size: sectionKey({ ...product, size: String(order.size) }) === sectionKey(product),
    };
    for (const name of Object.keys(agrees) as (keyof typeof agrees)[]) {
      if (!isBlank(order[name]) && !agrees[name])
        refuse('differsFromProduct', { field: name, values: { product: product.id, value: String(product[name]) } });
    }
    return product;
  }
}
