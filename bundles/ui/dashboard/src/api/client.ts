import { parseExactly } from './json';
import type { Imported, Replies } from './types';

export type Query = Record<string, string | number | undefined>;
export type Get = <P extends keyof Replies>(path: P, query?: Query) => Promise<Replies[P]>;

/** A request that failed, and what the reader can do about it. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly advice: string,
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
    );
  }
  if (status !== 200) {
    throw new Failure(
      (reply as { error?: string } | null)?.error ?? `Status ${status}`,
      ADVICE[status] ?? 'Try again; karaf.log has the cause.',
    );
  }
  return reply;
}

export function getter(signal?: AbortSignal): Get {
  return async <P extends keyof Replies>(path: P, query: Query = {}) => {
    const [status, text] = await fetch(url(path, query), { signal })
      .then(async (response) => [response.status, await response.text()] as const)
      .catch(() => Promise.reject(unreachable()));
    return read(status, text) as Replies[P];
  };
}

/** Only XMLHttpRequest reports how much has been sent. */
export async function upload(
  file: File,
  query: Query,
  progress: (share: number) => void,
  signal: AbortSignal,
): Promise<Imported> {
  const request = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    request.open('POST', url('imports', { ...query, name: file.name }));
    request.setRequestHeader('Content-Type', 'application/octet-stream');
    request.upload.onprogress = (event) => progress(event.loaded / event.total);
    request.onload = resolve;
    request.onerror = () => reject(unreachable());
    request.onabort = () =>
      reject(new Failure('The upload was cancelled.', 'Upload the file again to import all of it.'));
    signal.onabort = () => request.abort();
    request.send(file);
  });
  return read(request.status, request.responseText) as Imported;
}

export function asFailure(error: unknown): Failure {
  return error instanceof Failure ? error : new Failure(String(error), 'Reload the page.');
}
