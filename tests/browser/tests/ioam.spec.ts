import { readFileSync } from 'node:fs';
import { card, expect, open, rows, test, upload } from '../support/dashboard.js';
import { ROOT } from '../support/server.js';

test("a Linux router's IOAM traces show the hop whose queue was full", async ({ page }) => {
  await open(page, 'view=exporters');
  await upload(page, 'ioam.pcap', readFileSync(`${ROOT}/tests/testkit/ioam/linux-ioam-queue-step.pcap`));

  await expect(card(page, 'Changes')).toContainText(/Delay rose.*ioam-2 → ioam-3/);
  await expect(card(page, 'Network').getByRole('link', { name: /^ioam-\d$/ })).toHaveCount(3);
  await expect(
    card(page, 'Network').getByRole('link', { name: /^ioam-2 → ioam-3: △ 15\.\d µs \(earlier \+15\.\d ms/ }),
  ).toBeVisible();
  await page.screenshot({ path: 'target/screenshots/ioam.png' });

  await rows(card(page, 'Worst links')).first().getByRole('link', { name: 'ioam-2 → ioam-3' }).click();
  await expect(card(page, 'How it is known')).toContainText('IOAM traces');
  await expect(card(page, 'Delay that the link adds')).toContainText('per 10 s');
  await page.screenshot({ path: 'target/screenshots/ioam-link.png' });

  await page.getByRole('link', { name: 'Explore', exact: true }).click();
  await expect(card(page, 'Mean delay')).toContainText('per 10 s');

  await page.getByRole('link', { name: 'Exporters', exact: true }).click();
  await expect(card(page, 'What arrives')).toContainText('IOAM packets2,659');
});
