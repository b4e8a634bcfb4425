import { relayCapture, vector } from '../support/captures.js';
import { card, expect, open, rows, test, upload } from '../support/dashboard.js';
import { json } from '../support/server.js';

test("shows what arrives, what is dropped, and the doctor's advice", async ({ page }) => {
  const status = await json<{ counters: { delayRecords: number }; problemCounters: { suspectRecords: string } }>(
    'status',
  );
  const doctor = await json<{ stages: { finding: string; advice: string | null }[] }>('doctor');
  await open(page, 'view=exporters');

  await expect(card(page, 'What arrives')).toContainText(
    `Delay records${status.counters.delayRecords.toLocaleString('en')}`,
  );
  // Three are in the vectors, and the node with the late clock sends one a minute for an hour.
  await expect(rows(card(page, 'What is dropped, and why')).filter({ hasText: 'Suspect records' })).toHaveText(
    `Suspect records63${status.problemCounters.suspectRecords}`,
  );
  await expect(rows(card(page, 'Doctor'))).toHaveCount(doctor.stages.length);
  for (const { advice } of doctor.stages) if (advice) await expect(card(page, 'Doctor')).toContainText(advice);
  await expect(rows(card(page, 'Exporters')).first()).toContainText(/OK|Warning|Fault/);
});

test('an upload shows progress, and lands on its time range', async ({ page }) => {
  await open(page, 'view=exporters&community=64500:100');
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/imports?*', (route) => held.then(() => route.continue()));
  await page.getByLabel('Profile').fill('vpp');
  await upload(page, 'vpp.pcap', vector('vpp.pcap'));

  await expect(page.getByRole('progressbar')).toBeVisible();
  release();
  await expect(page.getByText('Imported 3 delay records from vpp.pcap.')).toBeVisible();
  await expect(page).toHaveURL(/\?view=overview&from=2026-04-02T10:\S+&to=2026-04-02T10:/);
  await page.getByRole('link', { name: 'Explore' }).click();
  await expect(rows(card(page, 'Groups'))).toContainText('5.42 ms');
});

test('rotated files are one import, and the routers behind a relay are listed', async ({ page }) => {
  await open(page, 'view=exporters');
  await page.getByLabel('Capture file').setInputFiles(
    [0, 1, 2].map((minute) => ({
      name: `relay-${minute}.pcap`,
      buffer: relayCapture(minute),
      mimeType: 'application/vnd.tcpdump.pcap',
    })),
  );
  await page.getByRole('button', { name: 'Upload' }).click();
  await expect(page.getByText('Imported 6 delay records from relay-0.pcap and 2 more.')).toBeVisible();

  await page.getByRole('link', { name: 'Exporters', exact: true }).click();
  await page.getByLabel('Find an exporter').fill('192.0.2.220');
  await expect(rows(card(page, 'Exporters')).filter({ hasText: 'via 192.0.2.220' })).toHaveText([
    /192.0.2.221/,
    /192.0.2.222/,
  ]);
  await expect(card(page, 'Exporters')).toContainText('Relay; its counts include those of 2 routers');
});

test('without the collector, the feature is named and no messages are counted', async ({ page }) => {
  const status = await json<object>('status');
  await page.route('**/access?', (route) => route.fulfill({ json: { imports: false } }));
  await page.route('**/status?', (route) =>
    route.fulfill({ json: { ...status, exporters: [], counters: { messages: 0, opennmsMessages: 7 } } }),
  );
  await open(page, 'view=exporters');

  await expect(card(page, 'Upload a capture')).toContainText('needs a store and the feature pathdelay-collector');
  await expect(card(page, 'What arrives').getByRole('term')).toHaveText([
    'OpenNMS messages',
    'Flow records',
    'Delay records',
    'Stored records',
  ]);
});

test('a file that is no capture is refused with the cause', async ({ page }) => {
  await open(page, 'view=exporters');
  await upload(page, 'notes.txt', Buffer.from('These are only some notes, and no capture at all.'));
  await expect(page.getByRole('alert')).toContainText('notes.txt');
});

test.describe('a viewer', () => {
  test.use({ user: 'viewer' });

  test('reads, and is told what an upload needs', async ({ page }) => {
    await open(page, 'view=exporters');
    await expect(card(page, 'Upload a capture')).toContainText('Only an admin can upload');
    await expect(page.getByLabel('Capture file')).toHaveCount(0);
  });
});
