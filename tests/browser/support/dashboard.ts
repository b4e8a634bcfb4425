import { test as base, expect, type Locator, type Page } from '@playwright/test';
import { readFile } from 'node:fs/promises';
import { login, origin } from './server.js';

/** Every test also fails on a script error, a breach of the CSP, or a request that leaves this machine. */
export const test = base.extend<{ user: 'admin' | 'viewer' }>({
  user: ['admin', { option: true }],
  baseURL: origin(),
  httpCredentials: async ({ user }, use) => use(login(user)),
  page: async ({ page }, use) => {
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type()) && !message.text().startsWith('Failed to load resource'))
        faults.push(message.text());
    });
    page.on('request', (request) => {
      if (!/^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url())) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});
export { expect };

export const card = (page: Page, name: string | RegExp) => page.getByRole('region', { name, exact: true });

/** The value of a key figure. */
export const figure = (within: Locator, label: string) => within.locator(`dt:text-is("${label}") + dd`);

export const cells = (row: Locator) => row.locator('th, td');
export const rows = (within: Locator) => within.locator('tbody tr');

export async function settled(page: Page) {
  await expect(page.locator('[aria-busy]').first()).toBeVisible();
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
}

export async function open(page: Page, query = '') {
  await page.goto(`/pathdelay/?${query}`);
  await settled(page);
}

/** The milliseconds in a text like "+18.0 ms". */
export async function millis(element: Locator): Promise<number> {
  return Number(/([\d.]+) ms/.exec(await element.innerText())?.[1]);
}

/** The point at a share of the time axis. The margins are those of the charts' options. */
export async function onChart(within: Page | Locator, share: number): Promise<[number, number]> {
  const chart = within.getByRole('img', { name: /over time/ });
  await chart.scrollIntoViewIfNeeded();
  const box = (await chart.boundingBox()) ?? { x: 0, y: 0, width: 0 };

  return [box.x + 64 + (box.width - 64 - 20) * share, box.y + 150];
}

export async function tooltipAt(page: Page, share: number, within: Page | Locator = page): Promise<Locator> {
  await page.mouse.move(...(await onChart(within, share)), { steps: 2 });
  return within.locator('.pd-tooltip');
}

export async function downloaded(page: Page, button: string): Promise<string[]> {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: button }).click(),
  ]);
  return (await readFile(await download.path(), 'utf8')).trim().split('\r\n');
}

export async function upload(page: Page, name: string, buffer: Buffer) {
  await page.getByLabel('Capture file').setInputFiles({ name, buffer, mimeType: 'application/vnd.tcpdump.pcap' });
  await page.getByRole('button', { name: 'Upload' }).click();
}
