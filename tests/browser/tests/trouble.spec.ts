// The kinds of trouble that a link's mean alone does not show.
import { PASSPORT, TROUBLE } from '../support/captures.js';
import { card, cells, expect, figure, open, rows, test, tooltipAt } from '../support/dashboard.js';
import { json } from '../support/server.js';

test('the map marks each kind, and links that rose come before slower ones', async ({ page }) => {
  await open(page, TROUBLE);

  for (const name of [
    'hub → bursty: ↯ 1.00 ms, bursts',
    'hub → quicker: ▼ 400 µs (−600 µs)',
    'hub → late: ◷ −2.00 ms',
    'hub → picky: ▲ 1.02 ms (some +12.0 ms)',
  ]) {
    await expect(card(page, 'Network').getByRole('link', { name })).toBeVisible();
  }
  await expect(rows(card(page, 'Worst links'))).toContainText([
    /^hub → (bursty|picky)/,
    /^hub → (bursty|picky)/,
    /^late → hub.*corrected mean 1.00 ms4.00 ms/,
  ]);
  await expect(card(page, 'Changes').getByRole('link').nth(2)).toContainText(/Clock fault.*−2.00 ms/);
});

test('bursts show in the maximum at the far end', async ({ page }) => {
  await open(page, `view=link&link=192.0.2.230,192.0.2.231&${TROUBLE}`);

  await expect(card(page, 'hub → bursty')).toContainText('+9.00 ms for the slowest packets');
  const arrival = card(page, 'Delay on arrival at bursty');
  await expect(await tooltipAt(page, 15.5 / 60, arrival)).toContainText('1.00 ms (900 µs to 1.20 ms)');
  await expect(await tooltipAt(page, 45.5 / 60, arrival)).toContainText('1.00 ms (900 µs to 10.2 ms)');
});

test("a rise for one small customer leads to that customer's figures", async ({ page }) => {
  await open(page, `view=link&link=192.0.2.230,192.0.2.234&${TROUBLE}`);
  const direction = card(page, 'hub → picky');
  await expect(direction).toContainText('1.00 ms → 13.0 ms for some traffic only: tiny.');
  await expect(rows(card(page, 'Who uses it'))).toHaveText([/tiny.*Delay rose/, /^VRF big\s*3,000,000/]);

  await direction.getByRole('link', { name: 'tiny' }).click();
  await expect(figure(direction, 'Latest')).toHaveText('13.0 ms');
});

test('a node whose delays are negative shows its links and its offset', async ({ page }) => {
  await open(page, `view=node&router=192.0.2.233&${TROUBLE}`);

  await expect(cells(rows(card(page, 'Links')).filter({ hasText: 'hub → late' }))).toHaveText([
    /clocks disagree · known by TTL/,
    '',
    '−2.00 ms',
    '−2.00 ms',
    '1.00 ms',
    '−2.00 ms',
  ]);
  await expect(card(page, 'Clock')).toContainText('late: 3.00 ms behind');
});

test('where only the last node reports, its delay takes the place of links', async ({ page }) => {
  await open(page, PASSPORT);
  await expect(await tooltipAt(page, 45.5 / 60, card(page, 'Delay up to each node'))).toContainText('exit9.00 ms');

  await rows(card(page, 'Worst customers')).getByRole('link', { name: 'far' }).click();
  await figure(card(page, 'Answer'), 'Hop unknown').getByRole('link', { name: 'Up to exit' }).click();
  await expect(card(page, 'Changes')).toContainText('4.00 ms → 9.00 ms');

  // An alarm has only the id of the way up to the node.
  const { changes } = await json<{ changes: { link: { id: string } }[] }>(`changes?${PASSPORT}`);
  await open(page, `view=link&link=${changes[0]?.link.id}&${PASSPORT}`);
  await expect(card(page, 'Delay up to this node')).toBeVisible();
});
