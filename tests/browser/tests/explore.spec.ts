import { CUSTOMER_MARKUP, FORMULA, ODD, REROUTE, SUSPECT, WEIGHTING } from '../support/captures.js';
import {
  card,
  cells,
  downloaded,
  expect,
  onChart,
  open,
  rows,
  settled,
  test,
  tooltipAt,
} from '../support/dashboard.js';

test('groups are weighted by packets, and lead down to a record and its context', async ({ page }) => {
  await open(page, `view=explore&${WEIGHTING}&groupBy=none`);
  await page.getByLabel('Add a dimension to group by').selectOption('Egress interface');
  await expect(cells(rows(card(page, 'Groups')))).toHaveText([
    '',
    '7',
    '470 µs',
    '100 µs',
    '90.0 ms',
    '1,249',
    '3',
    /Records/,
  ]);

  await page.getByRole('link', { name: 'Records' }).click();
  await expect(page).toHaveURL(/egressInterface=7/);
  await expect(rows(card(page, 'Records'))).toHaveCount(3);
  await page.getByRole('button', { name: 'Context' }).first().click();
  await expect(card(page, 'Records').locator('dl')).toContainText(
    /Template ID\d+.*Export time2026-04-02 06:.*Profilerfc9951/,
  );
  expect(await downloaded(page, 'Records as CSV')).toHaveLength(4);

  await page.goBack();
  await expect(card(page, 'Groups')).toBeVisible();
});

test('suspect records say why', async ({ page }) => {
  await open(page, `view=explore&${SUSPECT}&records=suspect`);
  await expect(rows(card(page, 'Records'))).toHaveText([/Suspect:/, /Suspect:/, /Suspect:/]);
});

test('a filter narrows the groups until it is removed', async ({ page }) => {
  await open(page, `view=explore&${REROUTE}`);
  await expect(rows(card(page, 'Groups'))).toHaveCount(5);

  await page.getByLabel('Filter by').selectOption('Node');
  await page.getByLabel('Filter value').fill('192.0.2.62/31');
  await page.keyboard.press('Enter');
  await expect(rows(card(page, 'Groups'))).toHaveText([/192.0.2.63\s*4\.6[89] ms/, /192.0.2.62\s*539 µs/]);

  await page.getByRole('button', { name: /Remove the filter/ }).click();
  await expect(rows(card(page, 'Groups'))).toHaveCount(5);
});

test('changes are marked, and dragging zooms', async ({ page }) => {
  await open(page, `view=explore&${REROUTE}`);
  await expect(page.getByRole('img', { name: /with 1 change marked/ })).toBeVisible();
  await expect(await tooltipAt(page, 0.525)).toContainText('Reroute+3.90 ms');

  await page.mouse.move(...(await onChart(page, 0.125)));
  await page.mouse.down();
  await page.mouse.move(...(await onChart(page, 0.375)), { steps: 5 });
  await page.mouse.up();

  await expect(page).toHaveURL(/from=2026-04-02T14:02:00.000Z&to=2026-04-02T14:08:00.000Z/);
  await expect(rows(card(page, 'Groups'))).toHaveCount(4);
});

test('a gap stays a gap, and large counts keep every digit', async ({ page }) => {
  await open(page, `view=explore&${ODD}&groupBy=vrf&node=192.0.2.202`);

  await expect(await tooltipAt(page, 0.225)).toContainText('700 µs (630 µs to 840 µs)');
  await expect(await tooltipAt(page, 0.325)).toContainText('no records');

  const packets = 17n * (2n ** 53n + 1n);
  await expect(rows(card(page, 'Groups'))).toContainText(packets.toLocaleString('en'));
  expect(await downloaded(page, 'Groups as CSV')).toEqual([
    'vrf,vrfName,records,packets,meanMicros,minMicros,maxMicros,sumMicros',
    `'${FORMULA},${CUSTOMER_MARKUP},17,${packets},700,630,840,${packets * 700n}`,
  ]);
  expect(await downloaded(page, 'Series as CSV')).toHaveLength(18);
});

test('times are in the stated zone, typed ones too', async ({ page }) => {
  await open(page, `view=explore&${REROUTE}`);
  await page.getByRole('button', { name: '2026-04-02 16:00:00 to 16:20 Europe/Berlin' }).click();
  await page.getByLabel('From', { exact: true }).fill('2026-04-02T16:10');
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(/from=2026-04-02T14:10:00/);
  await settled(page);

  await page.getByLabel('Time zone').selectOption('UTC');
  await expect(page.getByRole('button', { name: '2026-04-02 14:10:00 to 14:20 UTC' })).toBeVisible();
});
