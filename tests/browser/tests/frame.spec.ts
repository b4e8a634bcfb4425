import { AxeBuilder } from '@axe-core/playwright';
import { ODD, REROUTE } from '../support/captures.js';
import { card, expect, open, rows, settled, test } from '../support/dashboard.js';

test('an empty range offers the newest data', async ({ page }) => {
  await open(page, 'view=explore&node=192.0.2.202');
  await expect(page.getByText('No delay was measured in this range')).toBeVisible();
  await page.getByRole('link', { name: 'Show that hour' }).click();
  await expect(rows(card(page, 'Groups'))).toContainText('700 µs');
});

test('a bad filter gets the cause, and can be removed', async ({ page }) => {
  await open(page, `${ODD}&community=gold`);
  await expect(page.getByRole('alert')).toContainText(/community:.*gold/);
  await page.getByRole('button', { name: /Remove the filter/ }).click();
  await expect(card(page, 'Network')).toBeVisible();
});

test('a server that is away leaves no old numbers on show', async ({ page }) => {
  await open(page, REROUTE);
  await page.route('**/rest/**', (route) => route.abort());
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(page.getByRole('alert')).toContainText('The server does not answer');
  await expect(card(page, 'Network')).toHaveCount(0);

  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(card(page, 'Network')).toBeVisible();
});

test('the keyboard reaches a link on the map', async ({ page }) => {
  await open(page, REROUTE);
  const link = card(page, 'Network').getByRole('link', { name: /^192.0.2.60 → 192.0.2.63/ });
  for (
    let presses = 0;
    presses < 50 && !(await link.evaluate((element) => element === document.activeElement));
    presses++
  ) {
    await page.keyboard.press('Tab');
  }
  await page.keyboard.press('Enter');
  await expect(card(page, '192.0.2.60 → 192.0.2.63')).toBeVisible();
});

for (const colorScheme of ['light', 'dark'] as const) {
  test(`every view passes the WCAG AA checks in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await open(page);
    await expect(page.locator('.pathdelay')).toHaveCSS('color-scheme', colorScheme);
    const check = async (name: string) => {
      await settled(page);
      await page.screenshot({ path: `target/screenshots/${name}-${colorScheme}.png`, fullPage: true });
      const { violations } = await new AxeBuilder({ page }).setLegacyMode().withTags(['wcag2a', 'wcag2aa']).analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}, ${id}: ${html}`))).toEqual([]);
    };
    await check('overview');
    for (const [name, link] of Object.entries({
      change: /Reroute at/,
      customer: /^Example Bank$/,
      path: /^Path$/,
      explore: /^Explore$/,
      report: /^Report$/,
      link: /^amsterdam → frankfurt$/,
      node: /^frankfurt$/,
      exporters: /^Exporters$/,
      alarms: /^Alarms/,
    })) {
      await page.getByRole('link', { name: link }).first().click();
      await check(name);
    }
    await page.getByRole('button', { name: 'Edit gold' }).click();
    await page.getByRole('combobox', { name: 'Search' }).fill('ho');
    await expect(page.getByRole('option', { name: /Example Hospital/ })).toBeVisible();
    await check('search-and-form');
  });
}
