import { describe, expect, test } from 'vitest';
import { parseInput } from '@/lib/faults';
import { usableMetres } from './coil';
import { demoMill } from './demo';
import { pipeKgPerMetre, suggestedStripWidth } from './geometry';
import { orderSchema, pipeKg, pipeMetres, stripMetres } from './order';
import { bandFor, DEFAULT_RULES, rulesSchema } from './rules';

const pipe = {
  id: 'A',
  shape: 'round',
  size: '48.3',
  thickness: 3.2,
  grade: 'S235',
  stripWidth: 147.5,
  quantity: 10,
  unit: 't',
};
const order = (changes: object) => parseInput(orderSchema, { ...pipe, ...changes });

test('20 t of 1250 × 3 mm is 679 m before the crop', () => {
  const coil = { weightKg: 20_000, width: 1250, thickness: 3 };
  expect(usableMetres(coil, 0)).toBe(679.405);
  expect(usableMetres(coil, 3)).toBe(676.405);
  expect(usableMetres(coil, 700)).toBe(0);
});

test('pipe weights agree with the section tables', () => {
  expect(pipeKgPerMetre({ shape: 'round', size: '48.3', thickness: 3.2 })).toBeCloseTo(3.56, 2);
  expect(pipeKgPerMetre({ shape: 'square', size: '40', thickness: 2 })).toBeCloseTo(2.31, 2);
  expect(pipeKgPerMetre({ shape: 'rectangular', size: '100×50×3', thickness: 3 })).toBeCloseTo(6.6, 2);
});

test.each([
  ['21.3', 2, 63.7],
  ['Ø48,3', 3.2, 147.5],
  ['114.3x4.5', 4.5, 353.2],
])('the suggested strip for %s is near a mill builder’s', (size, thickness, width) => {
  expect(Math.abs((suggestedStripWidth({ shape: 'round', size, thickness }) ?? 0) - width)).toBeLessThanOrEqual(0.6);
});

describe('orders', () => {
  test('tonnes, kilograms, metres and pieces reconcile', () => {
    expect(pipeMetres(order({}))).toBeCloseTo(10_000 / (0.02466 * 3.2 * 45.1), 0);
    expect(pipeMetres(order({ quantity: 10_000, unit: 'kg' }))).toBe(pipeMetres(order({})));
    expect(pipeMetres(order({ quantity: 500, unit: 'pcs', pieceLength: 6 }))).toBe(3000);
    expect(pipeKg(order({ quantity: 3000, unit: 'm' }))).toBeCloseTo(10_677, 0);
  });

  test('a bare strip is weighed as a strip', () => {
    expect(pipeMetres(order({ shape: null, size: null, stripWidth: 100, thickness: 2, quantity: 1.57 }))).toBeCloseTo(
      1000,
      6,
    );
  });

  test('the tube mill’s loss is added to the metres of pipe', () => {
    expect(stripMetres(order({ quantity: 1000, unit: 'm' }), 2.5)).toBe(1025);
  });

  test.each([
    [{ quantity: -1 }, 'Quantity: must be more than 0, not -1.'],
    [{ quantity: undefined }, 'Quantity: a value is needed.'],
    [{ stripWidth: 147.505 }, 'Strip width: must have at most 2 decimals'],
    [{ unit: 'pcs' }, 'Piece length: an order in pieces needs'],
    [{ size: '40x20' }, 'Size: must suit the shape'],
    [{ size: '48.3x2' }, 'Size: must suit the shape'],
    [{ shape: null }, 'Shape: needed to turn'],
    [{ shape: 'other', stripWidth: null }, 'Strip width: a value is needed'],
    [{ dueDate: '2027-02-30' }, 'Due date: “2027-02-30” is not a date'],
    [{ id: 'a\u0000b' }, 'control character'],
    [{ colour: 'red' }, 'Unknown fields: colour'],
  ])('%o is refused with its cause', (changes, message) => {
    expect(() => order(changes)).toThrow(message);
  });
});

test('a band includes its upper thickness', () => {
  expect([2, 2.01, 5, 12].map((thickness) => bandFor(DEFAULT_RULES, thickness).maxStrips)).toEqual([21, 16, 8, 6]);
  expect(() => parseInput(rulesSchema, { ...DEFAULT_RULES, bands: DEFAULT_RULES.bands.toReversed() })).toThrow(
    'each band needs',
  );
});

test('the demo mill has every unit, and purchasable widths', () => {
  const { orders, coils } = demoMill(new Date('2027-01-04'));
  expect(new Set(orders.map(({ unit }) => unit)).size).toBe(4);
  expect(coils.filter(({ purchasable }) => purchasable)).toHaveLength(3);
});
