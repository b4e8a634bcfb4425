import { parseExactly } from './json';
import type { Access, Imported, ObjectiveDefinition, Replies } from './types';

export type Query = Record<string, string | number | undefined>;
export type Get = <P extends keyof Replies>(path: P, query?: Query) => Promise<Replies[P]>;

/** A request that failed, and what the reader can do about it. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly advice: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

const ADVICE: Record<number, string> = {
  400: 'Correct that, or go back.',
  401: 'Reload the page and log in again.',
  403: 'Log in as a user who has that role.',
  404: 'This part may still be starting. If it stays away, pathdelay:status in the Karaf shell says why.',
  503: 'Try again in a moment. The Exporters view shows the state of each part.',
};

const unreachable = () =>
  new Failure('The server does not answer.', 'Check that it is running and that you can reach it, then try again.');

/** The page is {root}/ui/ in OpenNMS and {root}/pathdelay/ in the standalone. */
function url(path: string, query: Query): string {
  const root = location.pathname.replace(/\/(ui|pathdelay)(\/[^/]*)?$/, '');
  const pairs = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]]));
  return `${location.origin}${root}/rest/pathdelay/${path}?${new URLSearchParams(pairs)}`;
}

function read(status: number, text: string): unknown {
  let reply: unknown;
  try {
    reply = parseExactly(text);
  } catch {
    // A proxy's error page, or OpenNMS's login form.
    throw new Failure(
      `The server's reply (status ${status}) is not from Path Delay.`,
      ADVICE[status] ?? 'Reload the page; your login may have ended.',
      status,
    );
  }
  if (status !== 200) {
    throw new Failure(
      (reply as { error?: string } | null)?.error ?? `Status ${status}`,
      ADVICE[status] ?? 'Try again; karaf.log has the cause.',
      status,
    );
  }
  return reply;
}

async function request(path: string, query: Query, options: RequestInit): Promise<unknown> {
  const [status, text] = await fetch(url(path, query), options)
    .then(async (response) => [response.status, await response.text()] as const)
    .catch(() => Promise.reject(unreachable()));
  return read(status, text);
}

export function getter(signal?: AbortSignal): Get {
  return async <P extends keyof Replies>(path: P, query: Query = {}) =>
    (await request(path, query, { signal })) as Replies[P];
}

const write = (method: string, path: string, query: Query, body?: object) =>
  request(path, query, { method, headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) });

export const setObjective = (name: string, definition: ObjectiveDefinition) =>
  write('PUT', 'objectives', { name }, definition);

export const removeObjective = (name: string) => write('DELETE', 'objectives', { name });

/** Null for a user who may only read. The host decides that, so a write that changes nothing is the way to ask. */
export async function checkAccess(): Promise<Access | null> {
  try {
    return (await write('POST', 'access', {}, {})) as Access;
  } catch (error) {
    if (error instanceof Failure && error.status === 403) return null;
    throw error;
  }
}

/** Only XMLHttpRequest reports how much has been sent. */
export async function upload(
  body: Blob,
  query: Query,
  progress: (share: number) => void,
  signal: AbortSignal,
): Promise<Imported> {
  const sending = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    sending.open('POST', url('imports', query));
    sending.setRequestHeader('Content-Type', 'application/octet-stream');
    sending.upload.onprogress = (event) => progress(event.loaded / event.total);
    sending.onload = resolve;
    sending.onerror = () => reject(unreachable());
    sending.onabort = () =>
      reject(new Failure('The upload was cancelled.', 'Upload the file again to import all of it.'));
    signal.onabort = () => sending.abort();
    sending.send(body);
  });
  return read(sending.status, sending.responseText) as Imported;
}

export function asFailure(error: unknown): Failure {
  return error instanceof Failure ? error : new Failure(String(error), 'Reload the page.');
}
