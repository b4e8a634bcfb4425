import { CONGESTION_SWING, largeCapture, REROUTE } from '../support/captures.js';
import { card, cells, expect, millis, open, rows, settled, test, upload } from '../support/dashboard.js';

test("the demo's congested link and reroute show without scrolling", async ({ page }) => {
  await open(page);

  const changes = card(page, 'Changes').getByRole('link');
  await expect(changes).toHaveText([
    /Delay rose.*still open.*amsterdam → frankfurt.*Example Hospital/,
    /Reroute.*From madrid, now by paris, zurich.*Example Bank/,
  ]);
  expect(Math.abs((await millis(changes.first())) - 18)).toBeLessThan(CONGESTION_SWING);
  expect(await millis(changes.last())).toBeCloseTo(5.2, 0);

  for (const name of [
    /^amsterdam → frankfurt: ▲ \d\d\.\d ms \(\+1\d\.\d ms\)/,
    /^madrid → milan: ✕ no traffic/,
    /^madrid → paris: ⇄ 6\.\d\d ms/,
  ]) {
    await expect(card(page, 'Network').getByRole('link', { name })).toBeInViewport();
  }
  const worst = cells(rows(card(page, 'Worst links')).first());
  await expect(worst.first()).toContainText('amsterdam → frankfurt');
  expect(Math.abs((await millis(worst.nth(2))) - 20.3)).toBeLessThan(CONGESTION_SWING);
  await expect(rows(card(page, 'Worst customers')).filter({ hasText: 'Example Hospital' })).toContainText('Delay rose');
});

test('links show the known answers, and lead to their paths', async ({ page }) => {
  await open(page, `${REROUTE}&figure=delay`);

  await expect(card(page, 'Changes')).toContainText('at 16:10');
  await expect(card(page, 'Changes')).toContainText('+3.90 ms');
  await expect(rows(card(page, 'Worst links')).locator('td:nth-child(4)')).toHaveText([
    /4\.6[89] ms/,
    '738 µs',
    '728 µs',
    '539 µs',
    '388 µs',
  ]);

  await card(page, 'Network').getByRole('link', { name: '192.0.2.60 → 192.0.2.62: 539 µs' }).click();
  await page.getByRole('link', { name: 'Paths over this link' }).click();
  await expect(card(page, 'Paths').getByRole('listitem')).toHaveText([
    /192.0.2.60 → 192.0.2.64.*by 192.0.2.62.*1.28 ms/,
  ]);
});

test('200 nodes stay readable', async ({ page }) => {
  await open(page, 'view=exporters');
  await upload(page, 'large.pcap', largeCapture());
  await expect(card(page, 'Network')).toContainText('200 nodes', { timeout: 60_000 });
  await settled(page);

  const map = card(page, 'Network');
  await expect(rows(card(page, 'Worst customers')).first()).toContainText(/customer-.*Delay rose/);
  await expect(map.locator('circle')).toHaveCount(200);
  await expect(map.getByRole('link', { name: 'core-7 → core-8: ▲ 17.0 ms (+15.0 ms)' })).toBeVisible();
  await expect(map.locator('text', { hasText: /^core-[78]$/ })).toHaveCount(2);

  const overlaps = () =>
    map.locator('text').evaluateAll((labels) => {
      const boxes = labels.map((label) => label.getBoundingClientRect());
      return boxes.filter((a) =>
        boxes.some((b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
      ).length;
    });
  expect(await overlaps()).toBe(0);
  await page.screenshot({ path: 'target/screenshots/200-nodes.png' });

  await expect(map.locator('text', { hasText: 'edge-13-4' })).toHaveCount(0);
  await page.getByLabel('Find a node').fill('edge-13-4');
  await expect(map.locator('text', { hasText: 'edge-13-4' })).toBeVisible();
  expect(await overlaps()).toBe(0);
  await page.screenshot({ path: 'target/screenshots/200-nodes-zoomed.png' });

  await page.emulateMedia({ colorScheme: 'dark' });
  for (const [name, text, title] of [
    ['link', 'core-7 core-8', 'core-7 → core-8'],
    ['node', 'core-7', 'Links'],
    ['customer', 'customer-8', 'Answer'],
  ] as const) {
    await page.getByRole('combobox', { name: 'Search' }).fill(text);
    await page.keyboard.press('Enter');
    await expect(card(page, title)).toContainText('17.0 ms');
    await settled(page);
    await page.screenshot({ path: `target/screenshots/200-nodes-${name}.png`, fullPage: true });
  }
});
