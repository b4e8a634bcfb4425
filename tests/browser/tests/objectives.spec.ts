import { alerts } from '../support/alertmanager.js';
import { card, expect, open, rows, test } from '../support/dashboard.js';

const PATIENCE = { timeout: 90_000 };

const firing = async () => (await alerts()).filter((alert) => alert.labels.objective === 'studio');

test('an objective set in the page fires into Alertmanager, and clears', async ({ page }) => {
  await open(page, 'view=alarms');
  const form = page.getByRole('form', { name: 'Objective' });
  await page.getByRole('button', { name: 'Add an objective' }).click();
  await form.getByLabel('Name').fill('studio');
  await form.getByLabel('Limit').fill('soon');
  await form.getByLabel('Measured over').fill('2h');
  await form.getByLabel('Value of filter 1').fill('64500:300');
  await form.getByRole('button', { name: 'Save' }).click();
  await expect(form.getByRole('alert')).toContainText('soon');

  await form.getByLabel('Limit').fill('2ms');
  await form.getByRole('button', { name: 'Save' }).click();
  const row = rows(card(page, 'Objectives')).filter({ hasText: 'studio' });
  await expect(row).toContainText(/Community 64500:300\s*Mean ≤ 2 ms over 2 h/);
  await expect.poll(firing, PATIENCE).toHaveLength(1);

  await page.goto((await firing())[0]?.generatorURL ?? '');
  await expect(card(page, 'This alarm')).toContainText(/Objective breached.*Open for.*studio/);
  await expect(row).toContainText('Breached');

  await page.getByRole('button', { name: 'Edit studio' }).click();
  await expect(form.getByLabel('Limit')).toHaveValue('2ms');
  await form.getByLabel('Limit').fill('200ms');
  await form.getByRole('button', { name: 'Save' }).click();
  await expect.poll(firing, PATIENCE).toHaveLength(0);
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(card(page, 'This alarm')).toContainText('Cleared, as it is back to normal');
  await expect(row).toContainText('Met');

  await page.getByRole('button', { name: 'Remove studio' }).click();
  await page.getByRole('button', { name: 'Yes, remove' }).click();
  await expect(row).toHaveCount(0);
});

test('a new objective cannot replace another by mistake', async ({ page }) => {
  await open(page, 'view=alarms');
  await page.getByRole('button', { name: 'Add an objective' }).click();
  await page.getByLabel('Name').fill('Gold');
  await expect(page.getByRole('alert')).toContainText('That name is taken');
  await expect(page.getByRole('button', { name: 'Save' })).toBeDisabled();
});

test.describe('a viewer', () => {
  test.use({ user: 'viewer' });

  test('sees objectives, and can change none', async ({ page }) => {
    await open(page, 'view=alarms');
    await expect(card(page, 'Objectives')).toContainText(/Only an admin can edit them.*gold/);
    await expect(card(page, 'Objectives').getByRole('button')).toHaveCount(0);
    expect((await page.request.delete('/rest/pathdelay/objectives?name=gold')).status()).toBe(403);
  });
});
