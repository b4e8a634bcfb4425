import { expect, it } from 'vitest';
import type { Path, Paths } from '../src/api/types';
import { intervals, withGaps } from '../src/charts/series';
import { layOut } from '../src/overview/layout';
import { stackPlot } from '../src/path/hops';

const MINUTE = 60_000;
const at = (minute: number) => new Date(minute * MINUTE).toISOString();

it('keeps gaps, and keeps 0 apart from them', () => {
  const times = intervals({ from: at(0.5), to: at(3) }, MINUTE);
  const rows = [
    { time: at(0), micros: 0 },
    { time: at(2), micros: 7 },
  ];
  expect(withGaps(times, rows, (row) => row.micros)).toEqual([
    [0, 0],
    [MINUTE, null],
    [2 * MINUTE, 7],
  ]);
});

it('never stacks the path before a change on the one after it', () => {
  const path = (end: string, micros: number): Path => ({
    id: end,
    totalMicros: micros,
    flows: 1,
    packets: 1,
    firstSeen: at(0),
    lastSeen: at(2),
    orderGuessed: false,
    parallel: false,
    interfacesVary: false,
    notes: [],
    hops: ['a', end].map((node, index) => ({
      node,
      ingressInterface: null,
      egressInterface: null,
      orderedBy: null,
      names: {},
      cumulativeMicros: index * micros,
      hopMicros: index ? micros : null,
      afterSilentNodes: false,
      clocksDisagree: false,
    })),
    series: [0, 1].map((minute) => ({ time: at(minute), packets: 1, totalMicros: micros, hopMicros: [null, micros] })),
  });
  const paths = [path('b', 10), path('c', 30)];
  const reply: Paths = {
    from: at(0),
    to: at(2),
    truncated: false,
    sampled: false,
    flowsEstimated: false,
    intervalMillis: MINUTE,
    stepMillis: MINUTE,
    notes: [],
    paths,
  };
  expect(stackPlot(reply, paths, MINUTE, []).series.map(({ data }) => data)).toEqual([
    [
      [30_000, 10],
      [90_000, null],
    ],
    [
      [30_000, null],
      [90_000, 30],
    ],
  ]);
});

it('lays a ring out as a ring, the same each time', () => {
  const nodes = Array.from({ length: 16 }, (_, index) => `n${index}`);
  const edges = nodes.map((node, index) => [node, `n${(index + 1) % nodes.length}`]);
  const places = layOut(nodes, edges);
  for (const { x, y } of places.values()) expect(Math.hypot(x - 0.5, y - 0.5)).toBeCloseTo(0.5, 1);
  expect(layOut(nodes, edges)).toEqual(places);
});

it('places a lone node, and none', () => {
  expect(layOut(['a'], []).get('a')).toMatchObject({ x: 0.5, y: 0.5 });
  expect(layOut([], []).size).toBe(0);
});
