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
export const SERVICE = hour('2026-05-02T10:00:00Z');
export const ODD = 'from=2026-05-01T10:00:00Z&to=2026-05-01T10:20:00Z';

/** By how many milliseconds the demo's congested link strays from its mean. */
export const CONGESTION_SWING = 3;

export const NODE_MARKUP = '<img src=x id=markup>';
export const PORT_MARKUP = '<b id=markup>{a|x}{c}</b>';
export const CUSTOMER_MARKUP = '<i id=markup>Acme</i>';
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

const [WEST, MIDDLE, EAST] = ['192.0.2.211', '192.0.2.212', '192.0.2.213'];

/**
 * Three nodes in a row, 1 ms and 2 ms apart; the middle one's clock is 300 µs ahead. The VRF north goes east, over a
 * bundle of two ports, and the VRF south goes west. In minutes 20 to 29, middle to east adds 8 ms more. From minute 45
 * the bundle's second port adds 4 ms more.
 */
export function serviceCapture(): Buffer {
  const offset = 300;
  const eastwards = (minute: number, flow: number): Report[] => {
    const first = 1000 + (flow === 2 && minute >= 45 ? 4000 : 0);
    const second = 2000 + (minute >= 20 && minute < 30 ? 8000 : 0);
    const shared = { minute, flow, packets: 600n, vrf: 'north' };
    return [
      { ...shared, node: WEST, ingress: 9, egress: 1, member: 10 + flow, ttl: 64, micros: 0 },
      { ...shared, node: MIDDLE, ingress: 1, egress: 2, ttl: 63, micros: first + offset },
      { ...shared, node: EAST, ingress: 1, egress: 9, ttl: 62, micros: first + second },
    ];
  };
  const westwards = (minute: number): Report[] => {
    const shared = { minute, flow: 3, packets: 500n, vrf: 'south' };
    return [
      { ...shared, node: EAST, ingress: 9, egress: 1, ttl: 64, micros: 0 },
      { ...shared, node: MIDDLE, ingress: 2, egress: 1, ttl: 63, micros: 2000 + offset },
      { ...shared, node: WEST, ingress: 1, egress: 9, ttl: 62, micros: 3000 },
    ];
  };
  const reports = upTo(60).flatMap((minute) => [
    ...eastwards(minute, 1),
    ...eastwards(minute, 2),
    ...westwards(minute),
  ]);
  return pcap('2026-05-02T10:00:00Z', reports);
}

export const TROUBLE = hour('2026-05-04T10:00:00Z');
export const PASSPORT = hour('2026-05-05T10:00:00Z');

const HUB = '192.0.2.230';
const SPOKES = { bursty: '192.0.2.231', quicker: '192.0.2.232', late: '192.0.2.233', picky: '192.0.2.234' };
const EXIT = '192.0.2.235';

/**
 * Four links of 1 ms from one hub, with traffic both ways. The clock of "late" is 3 ms behind. From minute 30, the
 * slowest packets to "bursty" take 9 ms more, the link to "quicker" takes 400 µs, and the link to "picky" adds 12 ms
 * more for the small VRF "tiny" alone.
 */
export function troubleCapture(): Buffer {
  const reports = upTo(60).flatMap((minute) =>
    Object.values(SPOKES).flatMap((spoke, index) => {
      const trip = (
        flow: number,
        from: string,
        to: string,
        arrival: Partial<Report>,
        packets = 50_000n,
        vrf = 'big',
      ) => {
        const shared = { minute, flow: 256 * (10 * index + flow), packets, vrf };
        const port = (node: string) => (node === HUB ? 1 + index : 1);
        return [
          { ...shared, node: from, ingress: 9, egress: port(from), ttl: 64, micros: 0 },
          { ...shared, node: to, ingress: port(to), egress: 9, ttl: 63, micros: 1000, ...arrival },
        ];
      };
      const changed = (node: string) => spoke === node && minute >= 30;
      const offset = spoke === SPOKES.late ? -3000 : 0;
      const outwards = {
        micros: changed(SPOKES.quicker) ? 400 : 1000 + offset,
        burst: changed(SPOKES.bursty) ? 9000 : 0,
      };
      const tiny = { micros: changed(SPOKES.picky) ? 13_000 : 1000 };
      return [
        ...trip(1, HUB, spoke, outwards),
        ...trip(2, spoke, HUB, { micros: 1000 - offset }),
        ...(spoke === SPOKES.picky ? trip(3, HUB, spoke, tiny, 100n, 'tiny') : []),
      ];
    }),
  );
  return pcap('2026-05-04T10:00:00Z', reports);
}

/** Only the last node reports. From minute 30 its traffic takes 9 ms instead of 4 ms. */
export function passportCapture(): Buffer {
  const shared = { node: EXIT, flow: 1, ingress: 1, egress: 9, ttl: 60, packets: 500n, vrf: 'far' };
  return pcap(
    '2026-05-05T10:00:00Z',
    upTo(60).map((minute) => ({ ...shared, minute, micros: minute < 30 ? 4000 : 9000 })),
  );
}

export const RELAY = '192.0.2.220';

/** One minute of a rotated capture, in which a relay passes on the records of two routers. */
export function relayCapture(minute: number): Buffer {
  const shared = { node: RELAY, minute, flow: 1, ingress: 1, egress: 2, packets: 10n, vrf: 'relayed' };
  return pcap('2026-05-03T10:00:00Z', [
    { ...shared, behindRelay: '192.0.2.221', ttl: 64, micros: 0 },
    { ...shared, behindRelay: '192.0.2.222', ttl: 63, micros: 900 },
  ]);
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
  `vrf=${FORMULA},,${CUSTOMER_MARKUP}`,
  'community=64500:100,,Example Bank',
  'community=64500:200,,Example Hospital',
  'vrf=north,,Northbank',
  `${WEST},,west`,
  `${WEST},11,et-1`,
  `${WEST},12,et-2`,
  `${MIDDLE},,middle`,
  `${EAST},,east`,
  ...Object.entries({ hub: HUB, ...SPOKES, exit: EXIT }).map(([name, node]) => `${node},,${name}`),
  ...upTo(CORES).flatMap((site) => [
    `${core(site)},,core-${site}`,
    ...[0, 2, 4].map((index) => `${aggregation(site, index)},,agg-${site}-${index / 2}`),
    ...upTo(6).map((index) => `${edge(site, index)},,edge-${site}-${index}`),
  ]),
].join('\n');
