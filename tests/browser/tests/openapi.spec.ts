// Keeps openapi.json true. The server's own refusals list its routes, methods, parameters and choices.
import { expect, test } from '@playwright/test';
import { Validator } from '@seriousme/openapi-schema-validator';
import formats from 'ajv-formats';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { REROUTE, SERVICE, SUSPECT, vector } from '../support/captures.js';
import { json, rest } from '../support/server.js';

interface Schema {
  $ref?: string;
  type?: string;
  enum?: string[];
  items?: Schema;
  maximum?: number;
}
interface Parameter {
  $ref?: string;
  name: string;
  schema: Schema;
}
interface Operation {
  parameters?: Parameter[];
  responses: { 200: { content: Record<string, { schema: Schema }> } };
}
interface Description {
  paths: Record<string, Record<string, Operation>>;
  components: { parameters: Record<string, Parameter>; schemas: Record<string, Schema> };
}

/** Requests that between them fill every kind of object. An operation without an entry is tried without parameters. */
const SAMPLES: Record<string, string[]> = {
  '/delay': ['', 'groupBy=node,egressInterface,community,activeSegment&step=30m', `${SUSPECT}&groupBy=vrf`],
  '/records': ['limit=200', SUSPECT, 'from=2026-04-02T01:00:00Z&to=2026-04-02T05:00:00Z'],
  '/paths': ['step=10m', REROUTE],
  '/links': ['step=10m', REROUTE, `${SERVICE}&step=10m`],
  '/changes': ['', REROUTE, SERVICE],
  '/explain': ['customer=64500:100', 'customer=64500:200', 'customer=64500:600'],
  '/alarms': ['all=true'],
  '/report': ['', SERVICE],
  '/search': ['q=r'],
  'PUT /objectives': ['name=sample'],
  'DELETE /objectives': ['name=sample'],
};

const BODIES: Record<string, Buffer> = {
  'POST /imports': vector('rfc-sum.ipfix'),
  'PUT /objectives': Buffer.from(JSON.stringify({ figure: 'max', limit: '1s', over: '5m', filters: { vrf: 'north' } })),
};

let description: Description;
test.beforeAll(async () => (description = await json('openapi.json')));

const operations = () =>
  Object.entries(description.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method: method.toUpperCase(), operation })),
  );

const resolved = <T extends { $ref?: string }>(item: T, named: Record<string, T>) =>
  named[item.$ref?.split('/').at(-1) ?? ''] ?? item;

const parametersOf = ({ parameters = [] }: Operation) =>
  parameters.map((parameter) => resolved(parameter, description.components.parameters));

const call = (path: string, method: string, query: string) =>
  rest(`${path.slice(1)}?${query}`, method, BODIES[`${method} ${path}`]);

/** What a refusal lists as accepted. */
async function offered(response: Response): Promise<string[]> {
  const { error } = (await response.json()) as { error: string };
  return /\b(?:use|one of) (.*)/.exec(error)?.[1]?.split(', ').sort() ?? [];
}

test('is valid OpenAPI 3.1', async () => {
  expect(await new Validator().validate({ ...description })).toEqual({ valid: true });
});

test('has every route and method, and no other', async () => {
  expect(
    Object.keys(description.paths)
      .map((path) => path.slice(1))
      .sort(),
  ).toEqual(await offered(await rest('unknown')));
  for (const [path, methods] of Object.entries(description.paths)) {
    expect(Object.keys(methods).sort().join(', ').toUpperCase(), path).toBe(
      (await call(path, 'PATCH', '')).headers.get('Allow'),
    );
  }
});

test('has every parameter with its choices and bounds, and no other', async () => {
  for (const { path, method, operation } of operations()) {
    const parameters = parametersOf(operation);
    const refusal = await call(path, method, 'unknown=1');
    expect(refusal.status, path).toBe(400);
    expect(parameters.map(({ name }) => name).sort(), path).toEqual(await offered(refusal));

    for (const { name, schema } of parameters) {
      const choices = resolved(schema.items ?? schema, description.components.schemas).enum;
      if (choices)
        expect(choices.toSorted(), `${path} ${name}`).toEqual(
          await offered(await call(path, method, `${name}=unknown`)),
        );
      if (schema.maximum) {
        const others = parameters.some((parameter) => parameter.name === 'from') ? SUSPECT : (SAMPLES[path]?.[0] ?? '');
        expect((await call(path, method, `${others}&${name}=${schema.maximum}`)).status, `${path} ${name}`).toBe(200);
        expect((await call(path, method, `${others}&${name}=${schema.maximum + 1}`)).status, `${path} ${name}`).toBe(
          400,
        );
      }
    }
  }
});

test('has every field of every reply, with its type', async () => {
  await expect.poll(async () => (await json<{ alarms: unknown[] }>('alarms')).alarms.length).toBeGreaterThan(0);
  // The description lets replies gain fields. Here one that it lacks is an error.
  const closed = JSON.parse(
    JSON.stringify(description.components.schemas).replaceAll('#/components/schemas/', 'api#/$defs/'),
    (_, value: object | null) =>
      value && typeof value === 'object' && 'properties' in value ? { additionalProperties: false, ...value } : value,
  ) as Record<string, Schema>;
  // Nor may a kind of object go unchecked because no sample has one.
  const unmet = new Set(Object.keys(closed).filter((name) => closed[name]?.type === 'object'));
  unmet.forEach((name) => Object.assign(closed[name] ?? {}, { meets: name }));
  const ajv = new Ajv2020({ allErrors: true, allowUnionTypes: true })
    .addKeyword({ keyword: 'meets', type: 'object', validate: (name: string) => unmet.delete(name) || true })
    .addSchema({ $id: 'api', $defs: closed });
  formats.default(ajv);
  const faults = (schema: Schema, reply: unknown) => {
    const validate = ajv.compile(
      schema.$ref ? { $ref: schema.$ref.replace('#/components/schemas/', 'api#/$defs/') } : schema,
    );
    return validate(reply) ? [] : validate.errors?.slice(0, 5);
  };

  const definition: unknown = JSON.parse(String(BODIES['PUT /objectives']));
  expect(faults({ $ref: '#/components/schemas/ObjectiveDefinition' }, definition)).toEqual([]);
  const { links } = await json<{ links: { id: string }[] }>(`links?${SERVICE}`);
  SAMPLES['/links']?.push(`${SERVICE}&id=${links.map(({ id }) => id).join(',')}`);

  for (const { path, method, operation } of operations()) {
    for (const query of SAMPLES[method === 'GET' ? path : `${method} ${path}`] ?? ['']) {
      const response = await call(path, method, query);
      const type = response.headers.get('Content-Type')?.split(';')[0] ?? '';
      const { content } = operation.responses[200];
      expect([response.status, type], `${path}?${query}`).toEqual([200, ...Object.keys(content)]);
      const reply: unknown = type === 'application/json' ? await response.json() : await response.text();
      expect(faults(content[type]?.schema ?? {}, reply), `${path}?${query}`).toEqual([]);
    }
  }
  expect(faults({ $ref: '#/components/schemas/Error' }, await (await rest('unknown')).json())).toEqual([]);
  expect(faults({ $ref: '#/components/schemas/Error' }, { error: '', unknown: 1 })).toHaveLength(1);
  expect([...unmet]).toEqual([]);
});
