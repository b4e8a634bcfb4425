import { CONGESTION_SWING, SERVICE } from '../support/captures.js';
import { card, cells, expect, figure, millis, open, rows, settled, test, tooltipAt } from '../support/dashboard.js';
import { json } from '../support/server.js';

/** The demo's link from amsterdam to frankfurt takes 2.3 ms, and its congestion adds 18 ms. */
const expectNear = (found: number, expected: number) =>
  expect(Math.abs(found - expected)).toBeLessThan(CONGESTION_SWING);

test("three clicks lead from an alarm to the customer's answer and on to the link", async ({ page }) => {
  await expect.poll(async () => JSON.stringify(await json('alarms'))).toContain('"kind":"shift"');
  await open(page);

  await page.getByRole('link', { name: /^Alarms \d/ }).click();
  const alarm = card(page, 'Open alarms').locator('.pd-alarm', { hasText: 'Delay rose' });
  await expect(alarm).toContainText(/amsterdam.*frankfurt/);

  await alarm.getByRole('link', { name: 'Example Hospital' }).click();
  const answer = card(page, 'Answer');
  await expect(answer).toContainText(/ms slower since/);
  expectNear(await millis(figure(answer, 'Change')), 18);
  // Dublin to Prague, the trip that crosses the link, takes 10.4 ms on the wire.
  expect(await millis(figure(answer, 'Before'))).toBeCloseTo(10.6, 0);
  expectNear(await millis(figure(answer, 'Now, affected flows')), 28.6);
  expectNear(await millis(cells(rows(card(page, 'Hop by hop')).filter({ hasText: '→ frankfurt' })).nth(1)), 20.3);

  await figure(answer, 'Hop to blame').getByRole('link', { name: 'amsterdam → frankfurt' }).click();
  const direction = card(page, 'amsterdam → frankfurt');
  await expect(direction).toContainText('Delay rose');
  expectNear(await millis(figure(direction, 'Latest')), 20.3);
  expect(await millis(figure(direction, 'Usual'))).toBeCloseTo(2.34, 1);
  await expect(card(page, 'Who uses it')).toContainText('Example Hospital');
  await expect(card(page, 'Who uses it')).not.toContainText('64500:100');
});

test("a customer's page starts with what explain says", async ({ page }) => {
  await open(page, `view=customer&who=Northbank&${SERVICE}&zone=UTC`);
  const { lines } = await json<{ lines: string[] }>(
    'explain?customer=Northbank&at=2026-05-02T11:00:00Z&last=1h&zone=UTC',
  );

  await expect(card(page, 'Answer').getByRole('paragraph')).toHaveText(lines);
  await expect(await tooltipAt(page, 25.5 / 60)).toContainText('west → middle → east11.0 ms');
});

test('after two changes, the hops show how things stand since the second', async ({ page }) => {
  await open(page, 'view=customer&who=203.0.113.0/24');

  await expect(card(page, 'Answer')).toContainText(/The path .* became.*The delay of the hop/);
  expectNear(await millis(cells(rows(card(page, 'Hop by hop')).filter({ hasText: '→ frankfurt' })).nth(1)), 20.3);
});

test("a link's page shows both directions, and the clock's offset beside them", async ({ page }) => {
  await open(page, 'view=link&link=192.0.2.211,192.0.2.212&from=2026-05-02T10:00:00Z&to=2026-05-02T10:15:00Z');

  await expect(figure(card(page, 'west → middle'), 'Mean')).toHaveText('1.30 ms');
  await expect(figure(card(page, 'middle → west'), 'Mean')).toHaveText('700 µs');
  for (const name of ['west → middle', 'middle → west'])
    await expect(figure(card(page, name), 'Corrected mean')).toHaveText('1.00 ms');
  await expect(card(page, 'How it is known')).toContainText(/TTL.*middle: 300 µs ahead/);
  await expect(await tooltipAt(page, 0.5)).toContainText(/west → middle1.30 ms\s*middle → west700 µs/);
  await expect(rows(card(page, 'Who uses it'))).toHaveText([/Northbank.*18,000–/, /VRF south\s*–7,500/]);
});

test('a slow member of a bundle is named', async ({ page }) => {
  await open(page, SERVICE);
  await expect(card(page, 'Changes')).toContainText('west → middle, member et-2');

  await rows(card(page, 'Worst links')).getByRole('link', { name: 'west → middle' }).click();
  await expect(rows(card(page, 'Members of west → middle'))).toHaveText([
    /et-1\s*1.30 ms36,000/,
    /et-2.*Delay rose 1.30 ms → 5.30 ms\s*5.30 ms36,000/,
  ]);
});

test('an address that names nothing says so', async ({ page }) => {
  for (const [query, words] of [
    ['view=link&link=gone', 'carried no measured traffic'],
    ['view=node&router=192.0.2.99', 'reported no delay'],
    ['view=customer&who=64500:999', 'No traffic of this customer'],
    ['view=alarms&alarm=gone', 'no longer kept'],
  ] as const) {
    await open(page, query);
    await settled(page);
    await expect(page.getByText(words)).toBeVisible();
  }
});
