// The addresses of the pages about one thing.
import type { ChangedLink, Filters } from '../api/types';
import { between, type Edits, toView, withoutFilters } from './address';

const HOUR = 3_600_000;
const MARGIN = HOUR / 3;
const LENGTHS: [string, number][] = [
  ['1h', HOUR],
  ['6h', 6 * HOUR],
  ['24h', 24 * HOUR],
  ['7d', 168 * HOUR],
];

/** Takes what explain does: a name, an address, a prefix, a community, or filters like vrf=blue. */
export const toCustomer = (who: string): Edits => toView('customer', { ...withoutFilters(), who });

/** Takes a link's id, or its nodes as FROM,TO. */
export const toLink = (link: string): Edits => toView('link', { link });

export const toNode = (router: string): Edits => toView('node', { router });

/** Where the node before is unknown there is no link, and the node's page has the figures. */
export const toHop = ({ id, from, to }: ChangedLink): Edits => (from ? toLink(id) : toNode(to.node));

export const filtersText = (filters: Filters): string =>
  Object.entries(filters)
    .map(([dimension, value]) => `${dimension}=${value}`)
    .join(' ');

/** A range that shows an incident and the time before it. It keeps up with the clock until the incident ends. */
export function covering(start: string, end: string | null, now = Date.now()): Edits {
  const from = Date.parse(start) - MARGIN;
  if (end) return between(from, Math.min(now, Date.parse(end) + MARGIN));
  const [last = '30d'] = LENGTHS.find(([, length]) => now - length <= from) ?? [];
  return { last, from: null, to: null };
}
