// Simulated captures, each in an hour of its own.
import { readFileSync } from 'node:fs';
import { pcap, type Report } from './pcap.js';
import { ROOT } from './server.js';

export const vector = (name: string) => readFileSync(`${ROOT}/tests/testkit/vectors/${name}`);

const hour = (start: string) => `from=${start}&to=${new Date(Date.parse(start) + 3_600_000).toISOString()}`;
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

export const WEIGHTING = hour('2026-04-02T04:00:00Z');
export const SUSPECT = hour('2026-04-02T06:00:00Z');
export const REROUTE = 'from=2026-04-02T14:00:00Z&to=2026-04-02T14:20:00Z';
export const ODD = 'from=2026-05-01T10:00:00Z&to=2026-05-01T10:20:00Z';

/** By how many milliseconds the demo's congested link strays from its mean. */
export const CONGESTION_SWING = 3;

export const NODE_MARKUP = '<img src=x id=markup>';
export const PORT_MARKUP = '<b id=markup>{a|x}{c}</b>';
export const FORMULA = '=1+1';

/** Two nodes with markup for names, more packets than a double can count, and silence in minutes 5 to 7. */
export function oddCapture(): Buffer {
  const minutes = upTo(20).filter((minute) => minute < 5 || minute > 7);
  const flow = { flow: 1, ingress: 1, egress: 2, packets: 2n ** 53n + 1n, vrf: FORMULA };
  return pcap(
    '2026-05-01T10:00:00Z',
    minutes.flatMap((minute) => [
      { ...flow, minute, node: '192.0.2.201', ttl: 64, micros: 0 },
      { ...flow, minute, node: '192.0.2.202', ttl: 63, micros: 700 },
    ]),
  );
}

/** A ring of 20 core nodes with shortcuts. Each has 3 aggregation nodes, and each of those 2 edge nodes. */
const CORES = 20;
const core = (site: number) => `10.0.${site % CORES}.1`;
const aggregation = (site: number, edge: number) => `10.0.${site % CORES}.${10 + (edge >> 1)}`;
const edge = (site: number, index: number) => `10.0.${site % CORES}.${20 + index}`;

function route(site: number, index: number): string[] {
  const sites = index === 0 && site % 5 === 0 ? [site, site + 5] : upTo(2 + (index % 3)).map((step) => site + step);
  const last = sites.at(-1) ?? site;
  return [edge(site, index), aggregation(site, index), ...sites.map(core), aggregation(last, index), edge(last, index)];
}

/** 200 nodes for 20 minutes. From minute 12, core-7 to core-8 adds 15 ms more than its 2 ms. */
export function largeCapture(): Buffer {
  const port = (neighbour = '0.0.0.99') =>
    neighbour
      .split('.')
      .slice(2)
      .reduce((index, part) => index * 100 + Number(part), 0);
  const isCore = (node: string) => node.endsWith('.1');
  const added = (from: string, to: string, minute: number) =>
    isCore(from) && isCore(to) ? 2000 + (from === core(7) && minute >= 12 ? 15_000 : 0) : 300 + (port(to) % 7) * 40;
  const reports = upTo(20).flatMap((minute) =>
    upTo(CORES * 6).flatMap((flow) => {
      let micros = 0;
      return route(Math.floor(flow / 6), flow % 6).map((node, hop, nodes): Report => {
        micros += hop ? added(nodes[hop - 1] ?? '', node, minute) : 0;
        return {
          node,
          minute,
          flow,
          micros,
          ingress: port(nodes[hop - 1]),
          egress: port(nodes[hop + 1]),
          ttl: 64 - hop,
          packets: 500n,
          vrf: `customer-${flow % 12}`,
        };
      });
    }),
  );
  return pcap('2026-05-01T12:00:00Z', reports);
}

export const NAMES = [
  'node,interface,name',
  `192.0.2.202,,${NODE_MARKUP}`,
  `192.0.2.201,2,${PORT_MARKUP}`,
  ...upTo(CORES).flatMap((site) => [
    `${core(site)},,core-${site}`,
    ...[0, 2, 4].map((index) => `${aggregation(site, index)},,agg-${site}-${index / 2}`),
    ...upTo(6).map((index) => `${edge(site, index)},,edge-${site}-${index}`),
  ]),
].join('\n');
