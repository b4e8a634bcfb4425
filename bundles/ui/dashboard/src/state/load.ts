import { onScopeDispose, ref, shallowReactive, shallowRef, watch } from 'vue';
import { asFailure, type Failure, type Get, getter } from '../api/client';
import type { Range } from '../api/types';
import { range } from './address';

const REFRESH_MILLIS = 30_000;
const LIVE_REFRESH_MILLIS = 10_000;

export interface Loaded<T> {
  data?: T;
  failure?: Failure;
  /** Whether the data, if any, answers an earlier question. */
  stale: boolean;
}

const refreshes = ref(0);
export const refresh = () => void refreshes.value++;

/** The times on show, as the server resolved them. */
export const shownRange = shallowRef<Range>();

/** Loads now, and again when the question changes, on refresh, and regularly while the answer can still change. */
export function useLoad<T>(
  question: () => unknown,
  load: (get: Get) => Promise<T>,
  live = () => !range.value.to,
  refreshMillis = REFRESH_MILLIS,
): Loaded<T> {
  const loaded = shallowReactive<Loaded<T>>({ stale: true });
  let running: AbortController | undefined;

  async function run() {
    running?.abort();
    const mine = (running = new AbortController());
    const outcome = await load(getter(mine.signal)).then(
      (data) => ({ data, failure: undefined }),
      (error: unknown) => ({ data: undefined, failure: asFailure(error) }),
    );
    if (!mine.signal.aborted) {
      running = undefined;
      Object.assign(loaded, outcome, { stale: false });
    }
  }

  watch(
    () => JSON.stringify([question(), refreshes.value]),
    () => {
      loaded.stale = true;
      void run();
    },
    { immediate: true },
  );
  const timer = setInterval(() => live() && !running && !document.hidden && void run(), refreshMillis);
  onScopeDispose(() => {
    clearInterval(timer);
    running?.abort();
  });
  return loaded;
}

/** For the server's present state, which it answers from memory. */
export const useLiveLoad = <T>(load: (get: Get) => Promise<T>): Loaded<T> =>
  useLoad(
    () => null,
    load,
    () => true,
    LIVE_REFRESH_MILLIS,
  );

/** For what changes only with the login or the installation. */
export const useLoadOnce = <T>(load: (get: Get) => Promise<T>): Loaded<T> =>
  useLoad(
    () => null,
    load,
    () => false,
  );

/** Tells the frame which times a view shows. */
export function showRangeOf(loaded: Loaded<{ range: Range }>): void {
  watch(
    () => loaded.data?.range,
    (shown) => (shownRange.value = shown),
    { immediate: true },
  );
}
