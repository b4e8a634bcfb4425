import type { Page } from '@playwright/test';
import { SERVICE } from '../support/captures.js';
import { card, expect, open, rows, test } from '../support/dashboard.js';

const box = (page: Page) => page.getByRole('combobox', { name: 'Search' });

async function seek(page: Page, text: string) {
  await box(page).fill(text);
  await box(page).press('Enter');
}

test('one box finds a customer, an address, a node and a link', async ({ page }) => {
  await open(page, SERVICE);

  await seek(page, 'northb');
  await expect(page.getByRole('heading', { name: 'Northbank' })).toBeVisible();
  await expect(card(page, 'Answer')).toBeVisible();

  await seek(page, '10.2.0.3');
  await expect(card(page, 'Answer')).toContainText(/to 10.2.0.3.*3.00 ms/);

  await seek(page, 'middle');
  await expect(rows(card(page, 'Links'))).toHaveCount(4);
  await expect(card(page, 'Clock')).toContainText('ahead');

  await seek(page, 'east to middle');
  await expect(page.getByRole('heading', { name: 'east ↔ middle' })).toBeVisible();
});

test('matches can be chosen by key or by click', async ({ page }) => {
  await open(page, SERVICE);
  await box(page).fill('west');
  const options = page.getByRole('listbox', { name: 'Matches' }).getByRole('option');
  await expect(options).toHaveText([/Node\s*west/, /Link\s*west → middle/, /Link\s*middle → west/]);
  await box(page).press('ArrowUp');
  await box(page).press('Enter');
  await expect(page.getByRole('heading', { name: 'middle ↔ west' })).toBeVisible();

  await box(page).fill('sou');
  await options.filter({ hasText: 'VRF south' }).click();
  await expect(card(page, 'Answer')).toContainText('3.00 ms');

  await box(page).fill('nobody');
  await expect(page.getByText('Nothing matches')).toBeVisible();
});

test("a customer's name shows and filters", async ({ page }) => {
  await open(page, `view=explore&groupBy=vrf&${SERVICE}`);
  await expect(rows(card(page, 'Groups'))).toHaveText([/Northbank north/, /south/]);

  await page.getByLabel('Filter by').selectOption('Customer');
  await page.getByLabel('Filter value').fill('Northbank');
  await page.getByRole('button', { name: 'Filter', exact: true }).click();
  await expect(rows(card(page, 'Groups'))).toHaveText([/Northbank north/]);

  await page.getByRole('link', { name: 'Overview' }).click();
  await expect(rows(card(page, 'Worst customers'))).toHaveText([/Northbank/]);
});

test('an address of 0.1.0 still chooses how customers are told apart', async ({ page }) => {
  await open(page, `customer=destination&${SERVICE}`);
  await expect(rows(card(page, 'Worst customers')).first()).toContainText('10.2.0.2');
});
