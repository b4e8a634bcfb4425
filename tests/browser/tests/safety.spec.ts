import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { CUSTOMER_MARKUP, NODE_MARKUP, ODD, PORT_MARKUP, vector } from '../support/captures.js';
import { card, expect, open, test, tooltipAt } from '../support/dashboard.js';
import { json, origin } from '../support/server.js';

test('markup in the names of nodes, interfaces and customers shows as text', async ({ page }) => {
  const expectText = async (name: string | RegExp, text: string) => {
    await expect(card(page, name)).toContainText(text);
    await expect(page.locator('#markup')).toHaveCount(0);
  };
  await open(page, ODD);
  await expectText('Network', NODE_MARKUP);
  await expectText('Worst links', PORT_MARKUP);

  await open(page, `view=path&${ODD}`);
  await expect(await tooltipAt(page, 0.525)).toContainText(NODE_MARKUP);
  await expectText(/^192.0.2.201 →/, PORT_MARKUP);

  await open(page, `view=explore&${ODD}&groupBy=node,egressInterface`);
  await expect(await tooltipAt(page, 0.525)).toContainText(PORT_MARKUP);
  await expectText('Groups', NODE_MARKUP);

  await open(page, `view=explore&${ODD}&records=all`);
  await expectText('Records', PORT_MARKUP);

  await open(page, `view=link&link=192.0.2.201,192.0.2.202&${ODD}`);
  await expectText('Who uses it', CUSTOMER_MARKUP);
  await page.getByRole('combobox', { name: 'Search' }).fill('markup');
  await page.getByRole('option', { name: CUSTOMER_MARKUP }).click();
  await expectText('Answer', NODE_MARKUP);
});

test('the page needs a login, and runs under a strict policy', async ({ page }) => {
  expect((await fetch(`${origin()}/pathdelay/`)).status).toBe(401);

  const response = await page.goto('/pathdelay?view=explore');
  await expect(page).toHaveURL('/pathdelay/?view=explore');
  const policy = response?.headers()['content-security-policy'];
  expect(policy).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/unsafe|\*|https?:/);
  expect((await page.request.get('/pathdelay/OSGI-INF/blueprint/servlet.xml')).status()).toBe(404);
});

test("another site's page cannot make a logged-in browser import", async ({ page, context }) => {
  await open(page);
  const site = createServer((_, response) => response.end('Another site')).listen(0, '127.0.0.1');
  await once(site, 'listening');
  const other = await context.newPage();
  await other.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}/`);
  site.close();

  const send = (mode: RequestMode) =>
    other.evaluate(
      ({ url, bytes, mode }) =>
        fetch(url, {
          method: 'POST',
          mode,
          credentials: 'include',
          body: new Blob([new Uint8Array(bytes)], {
            type: mode === 'cors' ? 'application/octet-stream' : 'text/plain',
          }),
        }).then(
          () => 'answered',
          () => 'blocked',
        ),
      { url: `${origin()}/rest/pathdelay/imports`, bytes: [...vector('twins.pcap')], mode },
    );
  await send('no-cors');
  expect(await send('cors')).toBe('blocked');

  expect(await json('imports', 'POST', vector('twins.pcap'))).toMatchObject({
    alreadyImported: false,
    delayRecords: 3,
  });
});
