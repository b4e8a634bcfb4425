// Starts the built distribution on free ports, and fills it: the simulated demo over UDP, and captures by import.
import { expect } from '@playwright/test';
import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { alertmanagerUrl, startAlertmanager } from './alertmanager.js';
import { NAMES, oddCapture, passportCapture, RELAY, serviceCapture, troubleCapture, vector } from './captures.js';
import { built, json, login, origin, rest, ROOT } from './server.js';

const HOME = `${ROOT}/tests/browser/target/distribution`;
const PATIENCE = { timeout: 180_000, intervals: [500] };

/** Karaf's own variables would point it at another instance's files. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('KARAF_')));

async function freePorts() {
  const servers = [0, 1, 2, 3].map(() => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const [http = 0, ipfix = 0, ssh = 0, alertmanager = 0] = servers.map(
    (server) => (server.address() as AddressInfo).port,
  );
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return { http, ipfix, ssh, alertmanager };
}

function edit(file: string, pattern: RegExp, replacement: string) {
  const text = readFileSync(`${HOME}/etc/${file}`, 'utf8');
  expect(text, file).toMatch(pattern);
  writeFileSync(`${HOME}/etc/${file}`, text.replace(pattern, replacement));
}

function install({ http, ipfix, ssh }: Awaited<ReturnType<typeof freePorts>>) {
  rmSync(HOME, { recursive: true, force: true });
  mkdirSync(HOME, { recursive: true });
  execFileSync('tar', [
    '-xzf',
    built('karaf-assembly/target', /^pathdelay-.*\.tar\.gz$/),
    '-C',
    HOME,
    '--strip-components=1',
  ]);
  edit('org.ops4j.pax.web.cfg', /^(org.osgi.service.http.port) *=.*/m, `$1 = ${http}`);
  edit('org.apache.karaf.shell.cfg', /^(sshPort) *=.*/m, `$1 = ${ssh}`);
  edit('io.pathdelay.collector.cfg', /^(udp.port|tcp.port) *=.*/gm, `$1 = ${ipfix}`);
  edit('io.pathdelay.dictionary.cfg', /^relays *=.*/m, `$&, ${RELAY}`);
  edit('io.pathdelay.analysis.cfg', /^#? *(alarms.period) *=.*/m, '$1 = 4s');
  edit('io.pathdelay.analysis.cfg', /^#? *(alarms.clear.after) *=.*/m, '$1 = 1s');
  writeFileSync(
    `${HOME}/etc/io.pathdelay.notify.cfg`,
    `notify.alertmanager.url = ${alertmanagerUrl()}\nnotify.dashboard.url = ${origin()}/pathdelay/\n`,
  );
  const { password } = login('admin');
  appendFileSync(
    `${HOME}/etc/users.properties`,
    `\nadmin = ${password},admin,manager,viewer,ssh\nviewer = ${password},viewer\n`,
  );
  writeFileSync(`${HOME}/etc/pathdelay-names.csv`, NAMES);
}

async function fill(ports: { ipfix: number; ssh: number }) {
  for (const path of ['delay', 'paths', 'doctor']) {
    await expect
      .poll(() => rest(path).then(({ status }) => status, String), {
        ...PATIENCE,
        message: `${path}; see ${HOME}/data/log`,
      })
      .toBe(200);
  }
  await expect.poll(async () => (await rest('status')).text(), PATIENCE).toContain('Listening on');
  const input = `pathdelay:simulate --history 1h --to 127.0.0.1:${ports.ipfix}\npathdelay:objective-set gold --mean 5ms community=64500:200\npathdelay:objective-set north --mean 6ms --over 1m vrf=north\n`;
  expect(
    execFileSync(`${HOME}/bin/client`, ['-h', '127.0.0.1', '-a', String(ports.ssh), '-b'], {
      input,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
    }),
  ).toMatch(/sent/i);
  for (const capture of [
    vector('reroute.pcap'),
    vector('weighting.pcap'),
    vector('suspect.pcap'),
    vector('rfc-sum.ipfix'),
    oddCapture(),
    serviceCapture(),
    troubleCapture(),
    passportCapture(),
  ]) {
    await json('imports', 'POST', capture);
  }
  await expect
    .poll(async () => {
      const { counters } = await json<{ counters: Record<string, number> }>('status');
      return counters.storedRecords === counters.delayRecords;
    }, PATIENCE)
    .toBe(true);
}

async function stop(server: ChildProcess) {
  if (server.kill('SIGKILL')) await once(server, 'exit');
}

export default async function start() {
  const ports = await freePorts();
  Object.assign(process.env, { PATHDELAY_ORIGIN: `http://127.0.0.1:${ports.http}`, PATHDELAY_PASSWORD: randomUUID() });
  rmSync(`${HOME}-alerts`, { recursive: true, force: true });
  const alertmanager = startAlertmanager(`${HOME}-alerts`, ports.alertmanager);
  process.once('exit', () => alertmanager.kill('SIGKILL'));
  install(ports);
  const karaf = spawn(`${HOME}/bin/karaf`, ['server'], { env: { ...env, KARAF_EXEC: 'exec' }, stdio: 'ignore' });
  process.once('exit', () => karaf.kill('SIGKILL'));
  await fill(ports);
  return () => Promise.all([karaf, alertmanager].map(stop));
}
