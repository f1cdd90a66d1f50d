import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { readCuttingProblem } from '@/lib/files/cutting-problem';
import { range, roundTo, sum } from '@/lib/numbers';
import type { CuttingProblem } from '@/lib/solvers/cutting/problem';
import { Random } from '@/lib/solvers/search/random';

export interface Case {
  set: string;
  name: string;
  problem: CuttingProblem;
}

export function loadSets(folder: string | undefined, only: RegExp): Case[] {
  const cases = folder === undefined ? generated() : readdirSync(folder).flatMap((file) => casesIn(join(folder, file)));
  return cases.filter(({ set, name }) => only.test(`${set}/${name}`));
}

function casesIn(path: string): Case[] {
  const { name, ext } = parse(path);
  if (ext === '.json') return [{ set: 'files', name, problem: readCuttingProblem(readFileSync(path)).problem }];
  if (ext !== '.jsonl') return [];
  const lines = readFileSync(path, 'utf8').trim().split('\n');
  return lines.map((line, at) => ({
    set: name,
    name: JSON.parse(line).name ?? String(at + 1),
    problem: readCuttingProblem(Buffer.from(line)).problem,
  }));
}

function generated(): Case[] {
  return [
    ...[5, 10, 20].map((widths) => ({
      set: 'coils',
      name: `${widths}-widths`,
      problem: coilProblem(widths, 2 * widths, widths),
    })),
    ...[20, 50].map((widths) => ({ set: 'bars', name: `${widths}-widths`, problem: barProblem(widths) })),
  ];
}

/** About `coils` coils' worth of demand, from a yard twice that size in which every coil has its own weight. */
export function coilProblem(widths: number, coils: number, seed: number): CuttingProblem {
  const random = new Random(seed);
  const stock = range(2 * coils).map(() => {
    const width = random.pick([1000, 1219, 1250, 1500]);
    const length = roundTo(random.between(500, 1200), 1);
    return { width, length, trim: 10, cost: Math.round(0.0157 * width * (length + 3)), available: 1 };
  });
  const area = sum(stock, ({ width, length }) => width * length) / 2;
  const items = range(widths).map(() => {
    const width = roundTo(random.logBetween(60, 400), 1);
    return { width, demand: Math.round((random.between(0.3, 1.7) * area) / widths / width) };
  });
  return { stock, items, maxStrips: 14 };
}

function barProblem(widths: number): CuttingProblem {
  const random = new Random(widths);
  return {
    stock: [6000, 7500].map((width) => ({ width, cost: width / 100 })),
    items: range(widths).map(() => ({ width: 500 + random.below(3000), demand: 1 + random.below(12) })),
  };
}
