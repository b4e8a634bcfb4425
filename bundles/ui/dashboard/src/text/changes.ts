import type { Change, Hop } from '../api/types';
import { heading, linkName, nodeName } from './names';
import { difference } from './units';

export interface Look {
  label: string;
  sign: string;
  tone: 'bad' | 'info' | 'odd';
}

export function lookOf(change: Change): Look {
  if (change.kind === 'shift') return { label: 'Delay rose', sign: '▲', tone: 'bad' };
  if (change.kind === 'clock') return { label: 'Clock fault', sign: '◷', tone: 'odd' };
  return { label: change.kind === 'path' ? 'Reroute' : `${heading(change.kind)} changed`, sign: '⇄', tone: 'info' };
}

/** The hops of a path whose nodes another path lacks. */
const onlyIn = (hops: Hop[], other: Hop[]) => hops.filter((hop) => !other.some(({ node }) => node === hop.node));

export function placeOf(change: Change): string {
  const move = change.paths[0];
  if (change.kind === 'shift' && change.link) return linkName(change.link);
  if (change.kind !== 'path' || !move) return `At ${nodeName(change)}`;
  const joined = onlyIn(move.after.hops, move.before.hops).map(nodeName);
  const left = onlyIn(move.before.hops, move.after.hops).map(nodeName);
  const way = joined.length
    ? `now by ${joined.join(', ')}`
    : left.length
      ? `no longer by ${left.join(', ')}`
      : 'in a new order';
  return `From ${nodeName(change)}, ${way}`;
}

/** Of the link if the change has one, else of the busiest path. */
export const figuresOf = (change: Change) => change.link ?? change;

export const effectOf = (change: Change) => difference(figuresOf(change).beforeMicros, figuresOf(change).afterMicros);

/** What still lasts comes first, then the newest. */
export const byUrgency = (a: Change, b: Change) =>
  Number(b.open) - Number(a.open) || Date.parse(b.time) - Date.parse(a.time);
