import type { Endpoint } from '../api/types';
import { nodeName } from '../text/names';
import type { Place } from './layout';
import type { Edge, Network } from './network';

/** By its centre, in pixels. */
export interface Box extends Place {
  width: number;
  height: number;
}
export interface DrawnNode extends Place {
  endpoint: Endpoint;
  text: string;
  label?: Box;
}
export interface DrawnEdge {
  edge: Edge;
  a: Place;
  b: Place;
  thickness: number;
  label?: Box;
  /** Where the label points to, if it stands beside its link. */
  anchor?: Place;
}

/** With more nodes than this in sight, only what is marked or slowest gets a label. */
const CROWD = 45;
const SLOWEST = 3;
const MAX_NAME = 22;
const CHARACTER_WIDTH = 7;

const overlap = (a: Box, b: Box) =>
  Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;

const along = ({ a, b }: DrawnEdge, share: number): Place => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});

const shortened = (name: string) =>
  name.length > MAX_NAME ? `${name.slice(0, MAX_NAME / 2)}…${name.slice(1 - MAX_NAME / 2)}` : name;

/** Places labels in the order of their importance, and leaves out those that would cover another. */
export function sceneOf(network: Network, at: (node: string) => Place, width: number, height: number, sought?: string) {
  const inSight = ({ x, y, width: w = 0, height: h = 0 }: Place & Partial<Box>) =>
    x > w / 2 && y > h / 2 && x < width - w / 2 && y < height - h / 2;
  const nodes = network.nodes.map((endpoint): DrawnNode => ({
    ...at(endpoint.node),
    endpoint,
    text: shortened(nodeName(endpoint)),
  }));
  const crowded = nodes.filter(inSight).length > CROWD;
  const slowest = Math.max(1e-3, ...network.edges.map((edge) => edge.micros));
  const edges = network.edges.map((edge): DrawnEdge => ({
    edge,
    a: at(edge.from),
    b: at(edge.to),
    thickness: (edge.mark ? 3 : 1) + (crowded ? 4 : 8) * Math.max(0, edge.micros / slowest),
  }));
  const taken: Box[] = crowded ? [] : nodes.filter(inSight).map(({ x, y }) => ({ x, y, width: 14, height: 14 }));

  const marked = edges.filter(({ edge }) => edge.mark);
  const markedWires = marked.flatMap((drawn) =>
    [0.15, 0.3, 0.5, 0.7, 0.85].map((share) => ({ ...along(drawn, share), width: 12, height: 12 })),
  );

  const middles = crowded ? [] : edges.map((drawn) => ({ ...along(drawn, 0.5), width: 56, height: 17 }));

  /** Takes the first free place, and one clear of those to avoid if there is any. */
  function claim(candidates: Box[], avoid: Box[] = []): Box | undefined {
    const free = candidates.filter((box) => inSight(box) && !taken.some((other) => overlap(box, other)));
    const best = free.find((box) => !avoid.some((other) => overlap(box, other))) ?? free[0];
    if (best) taken.push(best);
    return best;
  }

  function labelNode(node: DrawnNode) {
    if (node.label || !inSight(node)) return;
    const size = { width: node.text.length * CHARACTER_WIDTH + 6, height: 16 };
    const side = size.width / 2 + 12;
    const ends = edges.flatMap(({ edge, a, b }) =>
      edge.from === node.endpoint.node ? [b] : edge.to === node.endpoint.node ? [a] : [],
    );
    // How nearly a link runs through a label in that direction.
    const clash = ([x = 0, y = 0]: number[]) =>
      Math.max(-1, ...ends.map((end) => Math.cos(Math.atan2(y, x) - Math.atan2(end.y - node.y, end.x - node.x))));
    const offsets = [
      [0, -18],
      [0, 18],
      [side, 0],
      [-side, 0],
      [side - 8, -16],
      [8 - side, 16],
    ].sort((a, b) => clash(a) - clash(b));
    node.label = claim(
      offsets.map(([x = 0, y = 0]) => ({ x: node.x + x, y: node.y + y, ...size })),
      [...markedWires, ...middles],
    );
  }

  function labelEdge(drawn: DrawnEdge) {
    const { a, b, edge } = drawn;
    const size = { width: edge.label.length * CHARACTER_WIDTH + (edge.mark ? 20 : 4), height: edge.mark ? 22 : 17 };
    const [width, height] = [Math.abs(b.x - a.x), Math.abs(b.y - a.y)];
    const middle = { ...along(drawn, 0.5), ...size };
    const on = [0.5, 0.38, 0.62, 0.28, 0.72].map((share) => ({ ...along(drawn, share), ...size }));
    // Past the ends' names.
    const beside = [-1, 1].map((side) => ({ ...middle, y: middle.y + side * (height / 2 + 40) }));
    const wouldHideIt = width < size.width + 10 && height < size.height + 30;
    drawn.label = claim(!edge.mark ? on : wouldHideIt && crowded ? [...beside, ...on] : [...on, ...beside]);
    if (drawn.label && beside.includes(drawn.label)) drawn.anchor = middle;
  }

  const others = edges.filter(({ edge }) => !edge.mark).slice(0, crowded ? SLOWEST : undefined);
  const endsOf = (some: DrawnEdge[]) =>
    nodes.filter(({ endpoint }) => some.some(({ edge }) => edge.from === endpoint.node || edge.to === endpoint.node));
  nodes.filter(({ endpoint }) => endpoint.node === sought).forEach(labelNode);
  marked.forEach(labelEdge);
  endsOf(marked).forEach(labelNode);
  if (!crowded) nodes.forEach(labelNode);
  others.forEach(labelEdge);
  endsOf(others.filter(({ label }) => label)).forEach(labelNode);
  return { nodes, edges, crowded };
}
