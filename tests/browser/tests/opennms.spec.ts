// Loads the module from the KAR by OpenNMS's rules. The host is a stand-in; the API behind it is the real one.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { REROUTE } from '../support/captures.js';
import { card, expect, rows, test } from '../support/dashboard.js';
import { built, ROOT } from '../support/server.js';

const PLUGIN = '/opennms/ui/index.html#/plugins/pathdelay/pathdelay/pathdelay.es.js';
const FOLDER = `${ROOT}/tests/browser/target/kar`;
const HOST_FILES: Record<string, string> = {
  'vue.js': 'node_modules/vue/dist/vue.runtime.global.js',
  'router.js': 'node_modules/vue-router/dist/vue-router.global.js',
  'host.js': 'support/opennms-host.js',
};

/** As on a server whose charset is not UTF-8. */
const resource = (path: string) => readFileSync(`${FOLDER}/${path}`, 'latin1');

test.beforeAll(() => {
  mkdirSync(FOLDER, { recursive: true });
  const jar = (...args: string[]) => execFileSync('jar', args, { cwd: FOLDER, encoding: 'utf8' });
  const kar = built('features/target', /^pathdelay.*\.kar$/);
  const bundle = /^.*\/pathdelay-opennms-[^/]*\.jar$/m.exec(jar('tf', kar))?.[0] ?? 'no dashboard bundle';
  jar('xf', kar, bundle);
  jar('xf', bundle);
});

test.beforeEach(async ({ page }) => {
  await page.route('**/opennms/**', async (route) => {
    const url = new URL(route.request().url());
    const hostFile = HOST_FILES[url.pathname.replace('/opennms/ui/', '')];
    if (url.pathname.startsWith('/opennms/rest/pathdelay/'))
      return route.continue({ url: url.href.replace('/opennms', '') });
    if (url.pathname.endsWith('/module/pathdelay'))
      return route.fulfill({ contentType: 'text/javascript', body: resource(url.searchParams.get('path') ?? '') });
    if (url.pathname.endsWith('/css/pathdelay'))
      return route.fulfill({ contentType: 'text/css', body: resource('pathdelay/style.css') });
    if (hostFile) return route.fulfill({ path: `${ROOT}/tests/browser/${hostFile}` });
    const scripts = Object.keys(HOST_FILES).map((name) => `<script src="${name}"></script>`);
    return route.fulfill({
      contentType: 'text/html',
      body: `<!doctype html><body class="open-light"><h2 id="host">OpenNMS</h2><div id="app"></div>${scripts.join('')}`,
    });
  });
});

test("runs on the host's Vue and router, and leaves the host's styles alone", async ({ page }) => {
  await page.goto(`${PLUGIN}?${REROUTE}`);
  await expect(card(page, 'Changes')).toContainText('+3.90 ms');
  await expect(page.locator('#host')).toHaveCSS('font-size', '24px');

  await page.getByRole('link', { name: 'Explore' }).click();
  await expect(page).toHaveURL(/#\/plugins\/pathdelay\/pathdelay\/pathdelay.es.js\?.*view=explore/);
  await expect(rows(card(page, 'Groups')).last()).toContainText('192.0.2.60');

  await page.goBack();
  await expect(card(page, 'Network')).toBeVisible();
});

test("follows the host's theme, and comes back after the reader has left", async ({ page }) => {
  await page.goto(`${PLUGIN}?${REROUTE}&view=path`);
  await expect(page.locator('.pathdelay')).toHaveCSS('color-scheme', 'light');
  await page.evaluate(() => (document.body.className = 'open-dark'));
  await expect(page.locator('.pathdelay')).toHaveCSS('color-scheme', 'dark');

  await page.evaluate(() => (location.hash = '#/'));
  await expect(page.getByText('Home')).toBeVisible();
  await page.goBack();
  await expect(card(page, 'Paths')).toContainText('5.01 ms');
});

test('keeps the focus when the host mounts it anew', async ({ page }) => {
  await page.goto(`${PLUGIN}?${REROUTE}`);
  await page.getByRole('link', { name: 'Explore' }).press('Enter');
  await expect(card(page, 'Groups')).toBeVisible();
  await expect(page.getByRole('link', { name: 'Explore' })).toBeFocused();

  await card(page, 'Groups').getByRole('link', { name: 'Records' }).first().press('Enter');
  await expect(page.locator('.pd-body')).toBeFocused();
});

test("prints the report without the host's page", async ({ page }) => {
  await page.goto(`${PLUGIN}?${REROUTE}&view=report`);
  await page.emulateMedia({ media: 'print' });
  await expect(card(page, 'Summary')).toBeVisible();
  await expect(page.locator('#host')).toBeHidden();
});
