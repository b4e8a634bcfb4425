import type { Change, Hop, Range } from '../api/types';
import { heading, linkName, nodeName, portName } from './names';
import { timeIn } from './times';
import { delay, difference } from './units';

export interface Look {
  label: string;
  sign: string;
  tone: 'bad' | 'good' | 'info' | 'odd';
}

const switched = (kind: string): Look => ({ label: `${heading(kind)} changed`, sign: '⇄', tone: 'info' });

/** By a change's kind, or by its shape where it has one that says more. */
export const LOOKS: Record<Change['kind'] | 'drift' | 'recurring', Look> = {
  shift: { label: 'Delay rose', sign: '▲', tone: 'bad' },
  drift: { label: 'Slow rise', sign: '↗', tone: 'bad' },
  recurring: { label: 'Recurring rise', sign: '↻', tone: 'bad' },
  burst: { label: 'Bursts', sign: '↯', tone: 'bad' },
  drop: { label: 'Delay fell', sign: '▼', tone: 'good' },
  clock: { label: 'Clock fault', sign: '◷', tone: 'odd' },
  path: { label: 'Reroute', sign: '⇄', tone: 'info' },
  segmentList: switched('segmentList'),
  egressInterface: switched('egressInterface'),
  ingressInterface: switched('ingressInterface'),
  nextHop: switched('nextHop'),
};

export const lookOf = ({ kind, shape }: Change): Look =>
  LOOKS[kind === 'shift' && (shape === 'drift' || shape === 'recurring') ? shape : kind];

export function spanOf({ kind, time, end, open }: Change, range: Range): string {
  if (open) return `since ${timeIn(range, time)}${kind === 'drop' ? '' : ', still open'}`;
  return end ? `${timeIn(range, time)} to ${timeIn(range, end)}, over` : `at ${timeIn(range, time)}`;
}

/** The hops of a path whose nodes another path lacks. */
const onlyIn = (hops: Hop[], other: Hop[]) => hops.filter((hop) => !other.some(({ node }) => node === hop.node));

/** Whether only one member or some of a link's traffic changed, so that the link's own figures hardly show it. */
export const isPartial = ({ link }: Change): boolean =>
  !!link?.from && (link.someTraffic || link.from.egressPhysicalInterface != null);

export function placeOf(change: Change): string {
  const move = change.paths[0];
  if (['shift', 'drop', 'burst'].includes(change.kind)) {
    if (!change.link) return `On the way to ${nodeName(change)}`;
    const member = portName(change.link.from, 'egressPhysicalInterface');
    return linkName(change.link) + (member ? `, member ${member}` : isPartial(change) ? ', some traffic' : '');
  }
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
const figuresOf = (change: Change) => change.link ?? change;

/** A burst leaves the mean as it was, and clocks that never agreed have no figure from before. */
export function effectOf(change: Change): string {
  const { beforeMicros, afterMicros } = figuresOf(change);
  if (change.kind === 'burst') return difference(0, change.link?.burstMicros ?? null);
  return change.kind === 'clock' && beforeMicros === null ? delay(afterMicros) : difference(beforeMicros, afterMicros);
}

export function figuresText(change: Change): string {
  const { beforeMicros, afterMicros } = figuresOf(change);
  if (change.kind === 'burst') return 'in the maximum';
  if (change.kind === 'clock' && beforeMicros === null) return 'measured on a link';
  return `${delay(beforeMicros)} → ${delay(afterMicros)}`;
}

export const isRise = ({ kind }: Change): boolean => kind === 'shift' || kind === 'burst';

const urgency = (change: Change) => (!change.open || change.kind === 'drop' ? 0 : isRise(change) ? 2 : 1);

/** Rises that still last come first, then clock faults that do, then the newest. */
export const byUrgency = (a: Change, b: Change) => urgency(b) - urgency(a) || Date.parse(b.time) - Date.parse(a.time);
