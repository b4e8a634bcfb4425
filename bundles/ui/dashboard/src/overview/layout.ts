// Stress layout by stochastic gradient descent (Zheng, Pawar and Goodman, 2018): the distance on screen follows the
// number of hops. Unlike a force simulation it untangles rings and chains, and the same network always looks the same.

export interface Place {
  x: number;
  y: number;
}

interface Pair {
  a: Place;
  b: Place;
  hops: number;
}

const ROUNDS = 30;
const LAST_RATE = 0.05;
/** Small networks are laid out several times, and the best is kept. */
const PAIR_BUDGET = 6000;
const MAX_TRIES = 12;

/** The Park-Miller generator. */
const seeded = (seed: number) => () => (seed = (seed * 48271) % 2147483647) / 2147483647;

function hopsFrom(start: string, neighbours: Map<string, string[]>): Map<string, number> {
  const hops = new Map([[start, 0]]);
  for (const [node, distance] of hops) {
    for (const next of neighbours.get(node) ?? []) if (!hops.has(next)) hops.set(next, distance + 1);
  }
  return hops;
}

function relax(pairs: Pair[], longest: number): void {
  for (let round = 0; round < ROUNDS; round++) {
    const rate = longest ** 2 * (LAST_RATE / longest ** 2) ** (round / (ROUNDS - 1));
    for (const { a, b, hops } of pairs) {
      const [dx, dy] = [a.x - b.x, a.y - b.y];
      const length = Math.sqrt(dx * dx + dy * dy) || 1e-6;
      const pull = (Math.min(1, rate / (hops * hops)) * (length - hops)) / (2 * length);
      a.x -= pull * dx;
      a.y -= pull * dy;
      b.x += pull * dx;
      b.y += pull * dy;
    }
  }
}

/** Turns the longest axis level, and fits the places between 0 and 1. */
function fit(places: Place[]): void {
  const mean = (of: (place: Place) => number) => places.reduce((sum, place) => sum + of(place), 0) / places.length;
  const [x, y] = [mean((p) => p.x), mean((p) => p.y)];
  const angle =
    Math.atan2(
      2 * mean((p) => (p.x - x) * (p.y - y)),
      mean((p) => (p.x - x) ** 2 - (p.y - y) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  places.forEach((p) => Object.assign(p, { x: p.x * cos + p.y * sin, y: p.y * cos - p.x * sin }));
  for (const axis of ['x', 'y'] as const) {
    const [low, high] = [Math.min(...places.map((p) => p[axis])), Math.max(...places.map((p) => p[axis]))];
    // A chain stays a line, and is not stretched into a zigzag.
    places.forEach((p) => (p[axis] = 0.5 + (p[axis] - (low + high) / 2) / Math.max(high - low, 2)));
  }
}

/** One try, from random places. The stress says how far its distances are from the hops. */
function attempt(
  nodes: string[],
  hopsBetween: (a: string, b: string) => number,
  longest: number,
  random: () => number,
) {
  const places = nodes.map((node) => ({ node, x: random(), y: random() }));
  const pairs = places.flatMap((a, index) =>
    places.slice(0, index).map((b) => ({ a, b, hops: hopsBetween(a.node, b.node), turn: random() })),
  );
  pairs.sort((a, b) => a.turn - b.turn);
  relax(pairs, longest);
  const stress = pairs.reduce((sum, { a, b, hops }) => sum + (Math.hypot(a.x - b.x, a.y - b.y) / hops - 1) ** 2, 0);
  return { places, stress };
}

export function layOut(nodes: string[], edges: string[][]): Map<string, Place> {
  const neighbours = new Map(nodes.map((node) => [node, edges.filter((edge) => edge.includes(node)).flat()]));
  const distances = new Map(nodes.map((node) => [node, hopsFrom(node, neighbours)]));
  const diameter = Math.max(1, ...[...distances.values()].map((hops) => Math.max(...hops.values())));
  // Nodes that no links connect are kept this many hops apart.
  const apart = Math.max(diameter / 2 + 1, Math.sqrt(nodes.length) / 2);
  const hopsBetween = (a: string, b: string) => distances.get(a)?.get(b) ?? apart;

  const random = seeded(20260402);
  const tries = Math.min(MAX_TRIES, Math.ceil(PAIR_BUDGET / nodes.length ** 2));
  const attempts = Array.from({ length: tries }, () => attempt(nodes, hopsBetween, Math.max(diameter, apart), random));
  const best = attempts.sort((a, b) => a.stress - b.stress)[0]?.places ?? [];
  fit(best);
  // A chain of numbered nodes then reads from left to right.
  if ((best[0]?.x ?? 0) > (best.at(-1)?.x ?? 0)) best.forEach((place) => (place.x = 1 - place.x));
  return new Map(best.map((place) => [place.node, place]));
}
