// Writes the types of the REST API from its description. They are not kept in git, so they cannot fall behind.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import openapiTS, { astToString } from 'openapi-typescript';

const description = JSON.parse(
  readFileSync('../rest/src/main/resources/io/pathdelay/web/internal/openapi.json', 'utf8'),
);

Object.assign(description.components.schemas, {
  // The server adds its dimensions when it serves the description.
  Dimension: { type: 'string' },
  Key: {
    type: 'object',
    additionalProperties: {
      oneOf: [{ type: ['string', 'number', 'null'] }, { type: 'array', items: { type: 'string' } }],
    },
  },
  // parseExactly keeps a long number as its digits.
  Count: { type: ['number', 'string'] },
  Sum: { type: ['number', 'string', 'null'] },
});

mkdirSync('target/generated', { recursive: true });
writeFileSync('target/generated/api.ts', astToString(await openapiTS(description)));
