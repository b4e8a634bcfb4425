import { SERVICE } from '../support/captures.js';
import { card, cells, downloaded, expect, figure, open, rows, test } from '../support/dashboard.js';

// Northbank's traffic takes 11 ms for ten of sixty minutes, against a limit of 6 ms.
const REPORT = `view=report&objective=north&${SERVICE}`;

test('gives the share of intervals met, each breach and the hop to blame', async ({ page }) => {
  await open(page, REPORT);

  await expect(cells(rows(card(page, 'Summary')))).toHaveText([
    'north',
    'Northbank (north)',
    'Mean ≤ 6 ms',
    '83.33%',
    '50 of 60',
    '1',
    '10 min',
  ]);
  await expect(cells(rows(card(page, 'north')))).toHaveText([
    '2026-05-02 12:20',
    '2026-05-02 12:30',
    '10 min',
    '11.0 ms',
    'middle → east',
    /^9.70 ms/,
  ]);

  await page.getByRole('link', { name: 'middle → east' }).click();
  await expect(figure(card(page, 'middle → east'), 'Peak')).toHaveText('9.70 ms');
});

test('exports as CSV', async ({ page }) => {
  await open(page, REPORT);

  expect((await downloaded(page, 'Summary as CSV'))[1]).toMatch(
    /^north,vrf=north,Northbank,mean,6000,2026-05-02T10:00:00Z,2026-05-02T11:00:00Z,60000,60,60,50,0.833\d*,1,false,$/,
  );
  expect((await downloaded(page, 'Breaches as CSV')).slice(1)).toEqual([
    'north,6000,2026-05-02T10:20:00Z,2026-05-02T10:30:00Z,600,11000,middle,east,1700,9700',
  ]);
});

test('prints in light colours, without controls, within the width of the paper', async ({ page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await open(page, `view=report&${SERVICE}`);
  await page.emulateMedia({ media: 'print' });
  await page.setViewportSize({ width: 718, height: 1000 });

  await expect(page.locator('.pathdelay')).toHaveCSS('color-scheme', 'light');
  await expect(page.getByRole('button').or(page.getByRole('navigation'))).toHaveCount(0);
  await expect(page.getByRole('heading', { name: /Service report 2026-05-02 12:00:00 to/ })).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(718);
  await page.pdf({ path: 'target/screenshots/report.pdf', format: 'A4' });
});
