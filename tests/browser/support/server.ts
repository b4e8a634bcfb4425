import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../../..');

/** The newest file of a folder whose name matches. */
export function built(folder: string, name: RegExp): string {
  const file = readdirSync(resolve(ROOT, folder))
    .filter((found) => name.test(found))
    .sort()
    .at(-1);
  if (!file) throw new Error(`${folder} has no ${name}; run mvn -DskipTests package first`);
  return resolve(ROOT, folder, file);
}

/** The set-up hands these to the tests' process. */
export const origin = () => process.env.PATHDELAY_ORIGIN ?? '';
export const login = (username: 'admin' | 'viewer') => ({ username, password: process.env.PATHDELAY_PASSWORD ?? '' });

export const authorization = () => `Basic ${btoa(`admin:${login('admin').password}`)}`;

export function rest(path: string, method = 'GET', body?: Buffer): Promise<Response> {
  const type = path.startsWith('imports') ? 'application/octet-stream' : 'application/json';
  return fetch(`${origin()}/rest/pathdelay/${path}`, {
    method,
    body: body && new Uint8Array(body),
    headers: { Authorization: authorization(), 'Content-Type': type },
  });
}

export async function json<T>(path: string, method?: string, body?: Buffer): Promise<T> {
  const response = await rest(path, method, body);
  if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
  return (await response.json()) as T;
}
