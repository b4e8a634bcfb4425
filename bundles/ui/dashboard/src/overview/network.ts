import type { Change, Link, Links, Path, Range, Endpoint } from '../api/types';
import { effectOf, isPartial, isRise, lookOf } from '../text/changes';
import { linkKey } from '../text/names';
import { delay } from '../text/units';

export type Figure = 'latestMicros' | 'hopMicros' | 'peakMicros';
export type Mark = 'rose' | 'clock' | 'joined' | 'left' | 'was' | 'fell';

/** All links between two nodes, shown by the one that matters most. */
export interface Edge {
  from: string;
  to: string;
  link: Link;
  links: Link[];
  micros: number;
  mark?: Mark;
  label: string;
}

export interface Network {
  nodes: Endpoint[];
  edges: Edge[];
}

const MARKS: (Mark | undefined)[] = ['rose', 'clock', 'joined', 'left', 'was', 'fell', undefined];
const LATEST_INTERVALS = 3;

const newestIn = ({ links }: Links) => Math.max(...links.map((link) => Date.parse(link.lastSeen)));

/** The stretch that links' latest figures are from. */
export function latestRange(reply: Links, newest = newestIn(reply)): Range {
  const from = Math.max(Date.parse(reply.from), newest - LATEST_INTERVALS * reply.intervalMillis);
  return { from: new Date(from).toISOString(), to: reply.to };
}

/** Goes by the newest report, not by the range's end: a capture ends early. */
export function idleTest(reply: Links): (link: Link) => boolean {
  const since = Date.parse(latestRange(reply).from);
  return (link) => Date.parse(link.lastSeen) < since;
}

export const openChangeOn = (link: Link, changes: Change[]) =>
  changes.find((change) => change.open && change.kind !== 'drop' && change.link?.id === link.id);

const keysOf = ({ hops }: Path) => hops.slice(1).map((to, index) => linkKey({ from: hops[index] ?? null, to }));

/** The links that reroutes have led traffic onto, and not off again. */
function joinedLinks(changes: Change[]): Set<string> {
  const joined = new Set<string>();
  for (const change of changes.toSorted((a, b) => Date.parse(a.time) - Date.parse(b.time))) {
    for (const move of change.paths) {
      const [before, after] = [keysOf(move.before), keysOf(move.after)];
      before.filter((key) => !after.includes(key)).forEach((key) => joined.delete(key));
      after.filter((key) => !before.includes(key)).forEach((key) => joined.add(key));
    }
  }
  return joined;
}

const byWeight = (a: Edge, b: Edge) => MARKS.indexOf(a.mark) - MARKS.indexOf(b.mark) || b.micros - a.micros;

/** The edges that matter most come first. Past maxNodes, the others are left out. */
export function networkOf(reply: Links, changes: Change[], figure: Figure, maxNodes: number): Network {
  const isIdle = idleTest(reply);
  const joined = joinedLinks(changes);

  function describe(link: Link): Pick<Edge, 'mark' | 'label'> {
    const change = openChangeOn(link, changes);
    const value = delay(link[figure]);
    if (isIdle(link)) return { mark: 'left', label: figure === 'latestMicros' ? '✕ no traffic' : `✕ ${value}` };
    if (change?.kind === 'shift') {
      const effect = `${isPartial(change) ? 'some ' : ''}${effectOf(change)}`;
      return { mark: 'rose', label: `${lookOf(change).sign} ${value} (${effect})` };
    }
    if (change?.kind === 'burst') return { mark: 'rose', label: `${lookOf(change).sign} ${value}, bursts` };
    if (change?.kind === 'clock' || link[figure] < 0) return { mark: 'clock', label: `◷ ${value}` };
    if (joined.has(linkKey(link))) return { mark: 'joined', label: `⇄ ${value}` };
    const past = changes.find(
      (found) => found.link?.id === link.id && (isRise(found) || (found.kind === 'drop' && !found.end)),
    );
    if (!past) return { label: value };
    return isRise(past)
      ? { mark: 'was', label: `△ ${value} (earlier ${effectOf(past)})` }
      : { mark: 'fell', label: `▼ ${value} (${effectOf(past)})` };
  }

  const pairs = new Map<string, Edge[]>();
  for (const link of reply.links) {
    if (!link.from) continue;
    const pair = [link.from.node, link.to.node].sort().join();
    pairs.set(pair, [
      ...(pairs.get(pair) ?? []),
      { from: link.from.node, to: link.to.node, link, links: [], micros: link[figure], ...describe(link) },
    ]);
  }
  const edges = [...pairs.values()]
    .flatMap((parallel) => {
      const busy = parallel.filter((edge) => edge.mark !== 'left');
      return (busy.length ? busy : parallel)
        .toSorted(byWeight)
        .slice(0, 1)
        .map((edge) => ({ ...edge, links: parallel.map(({ link }) => link) }));
    })
    .sort(byWeight);

  const ranked = new Set([...edges.flatMap(({ from, to }) => [from, to]), ...reply.nodes.map(({ node }) => node)]);
  const kept = new Set([...ranked].slice(0, maxNodes));
  return {
    nodes: reply.nodes.filter(({ node }) => kept.has(node)),
    edges: edges.filter(({ from, to }) => kept.has(from) && kept.has(to)),
  };
}
