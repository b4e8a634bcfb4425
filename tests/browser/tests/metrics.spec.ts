import { expect, test } from '@playwright/test';
import { json, rest } from '../support/server.js';

test('metrics are Prometheus text, and agree with the status', async () => {
  const { counters } = await json<{ counters: { delayRecords: number } }>('status');
  const lines = (await (await rest('metrics')).text()).trimEnd().split('\n');

  expect(lines).toContain(`pathdelay_delay_records_total ${counters.delayRecords}`);
  expect(lines).toContain('pathdelay_part_state{part="store"} 0');
  for (const line of lines) {
    expect(line).toMatch(
      /^(# HELP \w+ .+|# TYPE \w+ (counter|gauge)|pathdelay_\w+(\{(\w+="([^"\\]|\\["\\n])*",?)+\})? -?\d+)$/,
    );
  }
});
