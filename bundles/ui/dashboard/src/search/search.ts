import { onScopeDispose, shallowReactive } from 'vue';
import { asFailure, getter } from '../api/client';
import { range } from '../state/address';
import { bounds } from '../text/times';
import { type Measured, type Suggestion, suggestionsFor } from './suggestions';

const MAX_ITEMS = 10_000;
const CUSTOMER_DIMENSIONS = ['community', 'vrf'];
/** Customers without a name are read from single records, so only the end of a long range is searched. */
const CUSTOMERS_MILLIS = 6 * 3_600_000;
const NOTHING: Measured = { nodes: [], links: [], customers: [] };

async function loadMeasured(): Promise<Measured> {
  const get = getter();
  const reply = await get('links', { ...range.value, zone: 'UTC', limit: MAX_ITEMS });
  const [from, to] = bounds(reply);
  const query = { last: `${Math.min(to - from, CUSTOMERS_MILLIS)}ms`, to: reply.to, sort: 'packets', limit: MAX_ITEMS };
  const groups = await Promise.all(CUSTOMER_DIMENSIONS.map((groupBy) => get('delay', { ...query, groupBy })));
  return { nodes: reply.nodes, links: reply.links, customers: groups.flatMap(({ rows }) => rows) };
}

/** Names come from the server's memory at each key. What was measured comes from the store, once for each search. */
export function useSearch() {
  const state = shallowReactive({ suggestions: [] as Suggestion[], busy: false, problem: '' });
  let measured: Promise<Measured> | undefined;
  let known = NOTHING;
  let running: AbortController | undefined;

  function noted<T>(fallback: T, signal?: AbortSignal) {
    return (error: unknown) => {
      if (!signal?.aborted) state.problem = asFailure(error).message;
      return fallback;
    };
  }

  async function find(text: string) {
    running?.abort();
    const { signal } = (running = new AbortController());
    state.busy = true;
    measured ??= loadMeasured().catch(noted(NOTHING));
    const everything = measured;
    const named = await getter(signal)('search', { q: text }).catch(noted({ customers: [], nodes: [] }, signal));
    if (!signal.aborted) state.suggestions = suggestionsFor(text, named, known);
    known = await everything;
    if (!signal.aborted) Object.assign(state, { suggestions: suggestionsFor(text, named, known), busy: false });
  }

  function reset() {
    running?.abort();
    [measured, known] = [undefined, NOTHING];
    Object.assign(state, { suggestions: [], busy: false, problem: '' });
  }

  onScopeDispose(reset);
  return { state, find, reset };
}
