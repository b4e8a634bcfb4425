// All that a view shows is in the query of its address: after "#/route?" in OpenNMS, after "?" in the standalone.
import { computed, onScopeDispose, readonly, ref, watch } from 'vue';
import { rememberFocus } from './focus';

/** What places a reader within one view. Moving to another view forgets it. */
const PLACE = ['path', 'link', 'change', 'move', 'group', 'records', 'who', 'router', 'alarm', 'objective'];
const OPTIONS = ['view', 'last', 'from', 'to', 'zone', 'figure', 'by', 'groupBy', 'sort', 'step', 'limit'];

export type Edits = Record<string, string | null>;

const query = ref('');
export const address = readonly(query);

/** The dimensions that can tell customers apart. */
export const CUSTOMER_KINDS = ['community', 'extendedCommunity', 'largeCommunity', 'vrf', 'application', 'destination'];

const parameters = computed(() => {
  const given = new URLSearchParams(query.value);
  // "customer" filters by a name, but addresses from 0.1.0 use it as "by" is used now.
  const customer = given.get('customer') ?? '';
  if (CUSTOMER_KINDS.includes(customer)) {
    given.delete('customer');
    given.set('by', customer);
  }
  return given;
});

export const option = (name: string): string | undefined => parameters.value.get(name) || undefined;

/** An option that is one of some words; the first by default. */
export function choice<const T extends string>(name: string, words: readonly [T, ...T[]]): T {
  return words.find((word) => word === option(name)) ?? words[0];
}

/** Every other parameter filters by a dimension. The server refuses one that is misspelt. */
export const filters = computed<Record<string, string>>(() =>
  Object.fromEntries(
    [...parameters.value.keys()]
      .filter((name) => !OPTIONS.includes(name) && !PLACE.includes(name))
      .map((name) => [name, parameters.value.getAll(name).join(',')]),
  ),
);

export const range = computed<Record<string, string | undefined>>(() =>
  option('from') ? { from: option('from'), to: option('to') } : { last: option('last') ?? '1h', to: option('to') },
);

/** Whether the reader chose the range. */
export const hasOwnRange = computed(() => ['last', 'from', 'to'].some(option));

export const selection = computed(() => ({ ...filters.value, ...range.value, zone: 'UTC' }));

/** The selection with the end that a reply used, so that further replies agree with it and share its analysis. */
export const pinned = ({ to }: { to: string }) => ({ ...selection.value, to });

export function between(from: number, to: number): Edits {
  return { last: null, from: new Date(Math.max(0, from)).toISOString(), to: new Date(to).toISOString() };
}

export function toView(view: string, edits: Edits = {}): Edits {
  return { ...Object.fromEntries(PLACE.map((name) => [name, null])), view, ...edits };
}

export const withoutFilters = (): Edits => Object.fromEntries(Object.keys(filters.value).map((name) => [name, null]));

function target(edits: Edits): string {
  const edited = new URLSearchParams(parameters.value);
  for (const [name, value] of Object.entries(edits)) {
    if (value === null) edited.delete(name);
    else edited.set(name, value);
  }
  return `${window.VRouter?.currentRoute.value.path ?? location.pathname}?${edited}`.replace(
    /%3A|%2C/g,
    decodeURIComponent,
  );
}

export const href = (edits: Edits): string => window.VRouter?.resolve(target(edits)).href ?? target(edits);

export function go(edits: Edits): void {
  rememberFocus();
  if (window.VRouter) {
    void window.VRouter.push(target(edits));
  } else {
    history.pushState(null, '', target(edits));
    query.value = location.search;
  }
}

/** Follows the address for as long as the calling component lives. */
export function followAddress(): void {
  const router = window.VRouter;
  if (router) {
    watch(router.currentRoute, (route) => (query.value = /\?[^#]*/.exec(route.fullPath)?.[0] ?? ''), {
      immediate: true,
    });
    return;
  }
  const read = () => (query.value = location.search);
  read();
  addEventListener('popstate', read);
  onScopeDispose(() => removeEventListener('popstate', read));
}
