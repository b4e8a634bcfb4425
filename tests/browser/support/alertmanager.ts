// A real Alertmanager on loopback, which keeps alerts and passes them to nobody.
import { type ChildProcess, spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';

export interface Alert {
  labels: Record<string, string>;
  generatorURL: string;
}

export const alertmanagerUrl = () => process.env.PATHDELAY_ALERTMANAGER ?? '';

export function startAlertmanager(folder: string, port: number): ChildProcess {
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/config.yml`, 'route: {receiver: nobody}\nreceivers: [{name: nobody}]\n');
  process.env.PATHDELAY_ALERTMANAGER = `http://127.0.0.1:${port}`;
  const options = [
    `--config.file=${folder}/config.yml`,
    `--storage.path=${folder}`,
    `--web.listen-address=127.0.0.1:${port}`,
    '--cluster.listen-address=',
  ];
  return spawn(process.env.ALERTMANAGER ?? 'prometheus-alertmanager', options, { stdio: 'ignore' });
}

/** The alerts that are firing. */
export async function alerts(): Promise<Alert[]> {
  return (await (await fetch(`${alertmanagerUrl()}/api/v2/alerts`)).json()) as Alert[];
}
