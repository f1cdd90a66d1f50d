import * as z from 'zod';
import { version } from '@/package.json';
import { can, ROLES } from '../permissions';
import { error } from './answers';
import { type Operation, operations } from './operations';

const KEYLESS = /^(GET |POST (uploads|tokens|export))/;

function jsonSchemaOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const { $schema, ...rest } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  return rest;
}

function contentOf(schema: z.ZodType | 'file'): object {
  return schema === 'file'
    ? { 'application/octet-stream': {} }
    : { 'application/json': { schema: jsonSchemaOf(schema) } };
}

function describe(route: string, { summary, permission, query, body, answer, status }: Operation): object {
  const text = { type: 'string' };
  const { properties = {}, required = [] } = query ? jsonSchemaOf(query) : {};
  return {
    operationId: route.toLowerCase().replace(/\W+(\w?)/g, (_, letter) => letter.toUpperCase()),
    summary,
    tags: [route.split(/[ /]/)[1]],
    'x-roles': ROLES.filter((role) => can({ role }, permission)),
    parameters: [
      ...[...route.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({ name, in: 'path', required: true, schema: text })),
      ...Object.entries(properties).map(([name, schema]) => ({
        name,
        in: 'query',
        required: required.includes(name),
        schema,
      })),
      ...(KEYLESS.test(route) ? [] : [{ name: 'Idempotency-Key', in: 'header', schema: text }]),
    ],
    requestBody: body && { content: contentOf(body) },
    responses: {
      [status ?? (answer ? 200 : 204)]: { description: 'Done', content: answer && contentOf(answer) },
      default: { $ref: '#/components/responses/Error' },
    },
  };
}

export function openApiDocument(): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [route, operation] of Object.entries(operations())) {
    const [method, path] = route.split(' ');
    paths[`/api/v1/${path}`] = { ...paths[`/api/v1/${path}`], [method.toLowerCase()]: describe(route, operation) };
  }
  return {
    openapi: '3.1.0',
    info: { title: 'Skelp', version, description: 'Widths and thicknesses are in mm, lengths in m and weights in kg.' },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { Error: { description: 'Refused or failed', content: contentOf(error) } },
    },
  };
}
