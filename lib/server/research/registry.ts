import * as z from 'zod';
import { type FormField, type Setting, SOLVER_NAMES, type SolverForm, type SolverName } from '../views/research';
import type { ResearchSolver } from './solver';
import { cluster } from './solvers/cluster';
import { cover } from './solvers/cover';
import { lp } from './solvers/lp';

export const SOLVERS: Record<SolverName, ResearchSolver> = { lp, cover, cluster };

export function solverForms(): SolverForm[] {
  return SOLVER_NAMES.map((name) => {
    const { samples, generateSchema, example, optionsSchema, uploadIs, islands } = SOLVERS[name];
    return {
      name,
      samples,
      generate: fieldsOf('generate', generateSchema, example),
      options: fieldsOf('options', optionsSchema),
      uploadIs,
      hasIslands: islands !== undefined,
    };
  });
}

function fieldsOf(part: string, schema: z.ZodType, example: object = {}): FormField[] {
  const { properties = {}, required = [] } = z.toJSONSchema(schema, { io: 'input' });
  return Object.entries(properties).flatMap(([name, property]): FormField[] => {
    if (typeof property !== 'object' || property.type === 'object') return [];
    const choices = property.enum as string[] | undefined;
    const initial = ((example as Record<string, unknown>)[name] ?? property.default) as Setting | undefined;
    const kind = choices ? 'choice' : property.type === 'boolean' ? 'flag' : 'number';
    return [{ path: `${part}.${name}`, kind, choices, initial, required: required.includes(name) }];
  });
}
