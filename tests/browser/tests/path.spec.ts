import { CONGESTION_SWING, REROUTE } from '../support/captures.js';
import { card, cells, expect, millis, open, rows, test, tooltipAt } from '../support/dashboard.js';

test('the waterfall shows each hop, to scale', async ({ page }) => {
  await open(page, `view=path&${REROUTE}`);
  await card(page, 'Paths')
    .getByRole('link', { name: /192.0.2.61/ })
    .click();

  const hops = rows(card(page, '192.0.2.60 → 192.0.2.61 → 192.0.2.64'));
  await expect(cells(hops.nth(0))).toHaveText([/192.0.2.60 → 192.0.2.61/, '388 µs', '', '388 µs']);
  await expect(cells(hops.nth(1))).toHaveText([/192.0.2.61 → 192.0.2.64/, '728 µs', '', '1.12 ms']);
  const [first, second] = await hops
    .locator('.pd-bar')
    .evaluateAll((bars) => bars.map((bar) => bar.getBoundingClientRect().toJSON() as DOMRect));
  expect(Number(first?.width) / Number(second?.width)).toBeCloseTo(388 / 728, 2);
  expect(second?.left).toBeCloseTo(Number(first?.right), 0);

  await expect(await tooltipAt(page, 0.225)).toContainText(/16:04:00 Europe\/Berlin\s*Total1.12 ms.*728 µs.*388 µs/);
  await expect(await tooltipAt(page, 0.775)).toContainText('No reports');
});

test('a reroute shows before and after, at an address that can be shared', async ({ page }) => {
  await open(page, REROUTE);
  await card(page, 'Changes').getByRole('link').click();
  await expect(card(page, 'Before')).toBeVisible();
  await page.reload();

  await expect(card(page, 'Before')).toContainText(/1\.12 ms.*192.0.2.61.*388 µs.*728 µs/);
  await expect(card(page, 'After')).toContainText(/5\.01 ms \(\+3\.90 ms\).*192.0.2.63.*4\.6[89] ms.*329 µs/);
  await expect(await tooltipAt(page, 0.475)).toContainText('Total1.12 ms');
  await expect(await tooltipAt(page, 0.525)).toContainText(/Total5.01 ms.*Reroute\+3.90 ms/);
});

test('a shift shows the hop that grew, and whose traffic it is', async ({ page }) => {
  await open(page);
  await card(page, 'Changes')
    .getByRole('link', { name: /Delay rose/ })
    .click();

  await expect(card(page, /^Delay rose at/)).toContainText(/Communities(Example Hospital|64500:[35]00){3}/);
  const congested = (when: string) => cells(rows(card(page, when)).filter({ hasText: 'amsterdam → frankfurt' })).nth(1);
  expect(await millis(congested('Before'))).toBeCloseTo(2.3, 0);
  expect(Math.abs((await millis(congested('After'))) - 20.3)).toBeLessThan(CONGESTION_SWING);
});
