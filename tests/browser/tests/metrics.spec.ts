import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { json, rest, ROOT } from '../support/server.js';

/** The bundles that run in the distribution as it ships. */
const STANDALONE = [
  'core',
  'analysis',
  'input/dictionary',
  'input/ipfix',
  'input/collector',
  'input/ioam',
  'output/store-duckdb',
  'output/notify',
];

/** The core declares these for the inputs from OpenNMS and for the enrichment, which do not run here. */
const OF_OPENNMS = /^(enrichment|recordsWithoutRawValues|recordsWithoutAddresses|documentNotFound)/;

const metrics = async () => (await rest('metrics')).text();

test('metrics agree with the status', async () => {
  const { counters } = await json<{ counters: { delayRecords: number } }>('status');
  const lines = (await metrics()).split('\n');

  expect(lines).toContain(`pathdelay_delay_records_total ${counters.delayRecords}`);
  expect(lines).toContain('pathdelay_part_state{part="store"} 0');
});

test('promtool finds no fault in them', async () => {
  const { error, status, stdout, stderr } = spawnSync('promtool', ['check', 'metrics'], {
    input: await metrics(),
    encoding: 'utf8',
  });
  expect({ error, status, output: stdout + stderr }).toEqual({ error: undefined, status: 0, output: '' });
});

test('every problem has a total before it first occurs, so that an alert sees its first rise', async () => {
  const declared = STANDALONE.flatMap((bundle) => {
    const folder = `${ROOT}/bundles/${bundle}/src/main/java`;
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.java'))
      .flatMap((file) => [...readFileSync(`${folder}/${file}`, 'utf8').matchAll(/Counter\.problem\(\s*"(\w+)"\s*,/g)])
      .map(([, name = '']) => name)
      .filter((name) => !OF_OPENNMS.test(name));
  });
  const text = await metrics();
  const total = (name: string) => `\npathdelay_${name.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase()}_total `;

  expect(declared).toContain('malformedMessages');
  expect(declared.filter((name) => !text.includes(total(name)))).toEqual([]);
});
