// Just enough IPFIX in pcap to make up networks.

export interface Report {
  node: string;
  minute: number;
  flow: number;
  ingress: number;
  egress: number;
  ttl: number;
  packets: bigint;
  micros: number;
  /** How much longer than usual the slowest packet took. */
  burst?: number;
  vrf: string;
  /** The port of a bundle. */
  member?: number;
  /** The router, if the node is only a relay. */
  behindRelay?: string;
}

function uint(bytes: number, value: number | bigint): Buffer {
  const buffer = Buffer.alloc(8);
  buffer.writeBigUInt64BE(BigInt(value));
  return buffer.subarray(8 - bytes);
}

const address = (text: string) => Buffer.from(text.split('.').map(Number));

/** A negative delay arrives as an unsigned number. */
const wrapped = (micros: number) => micros >>> 0;

const VARIABLE = 65535;
const FIRST_TEMPLATE_ID = 256;
const RECORDS_PER_MESSAGE = 8;

type Field = [
  element: number,
  length: number,
  value: (report: Report, end: number) => number | bigint | string | undefined,
];

const FIELDS: Field[] = [
  [8, 4, ({ flow }) => 0x0a010000 + flow],
  [12, 4, ({ flow }) => 0x0a020000 + flow],
  [4, 1, () => 17],
  [10, 4, ({ ingress }) => ingress],
  [14, 4, ({ egress }) => egress],
  [192, 1, ({ ttl }) => ttl],
  [152, 8, (_, end) => end - 59_000],
  [153, 8, (_, end) => end],
  [2, 8, ({ packets }) => packets],
  [531, 4, ({ micros }) => wrapped(Math.floor(micros - Math.abs(micros) * 0.1))],
  [532, 4, ({ micros, burst = 0 }) => wrapped(Math.ceil(micros + Math.abs(micros) * 0.2) + burst)],
  [533, 8, ({ micros, packets }) => BigInt(wrapped(micros)) * packets],
  [253, 4, ({ member }) => member],
  [403, 4, ({ behindRelay }) => (behindRelay ? address(behindRelay).readUInt32BE() : undefined)],
  [236, VARIABLE, ({ vrf }) => vrf],
];

const set = (id: number, parts: Buffer[]) =>
  Buffer.concat([uint(2, id), uint(2, Buffer.concat(parts).length + 4), ...parts]);

const fieldsOf = (report: Report) => FIELDS.filter(([, , value]) => value(report, 0) !== undefined);

/** A template and its record. Each choice of the optional fields has an id of its own. */
function setsOf(report: Report, end: number): Buffer[] {
  const id = FIRST_TEMPLATE_ID + (report.member === undefined ? 0 : 1) + (report.behindRelay ? 2 : 0);
  const fields = fieldsOf(report);
  const specifiers = fields.flatMap(([element, length]) => [uint(2, element), uint(2, length)]);
  const values = fields.flatMap(([, length, of]) => {
    const value = of(report, end) ?? 0;
    return typeof value === 'string' ? [uint(1, Buffer.byteLength(value)), Buffer.from(value)] : [uint(length, value)];
  });
  return [set(2, [uint(2, id), uint(2, fields.length), ...specifiers]), set(id, values)];
}

function packet(node: string, seconds: number, sequence: number, sets: Buffer): Buffer {
  const ipfix = Buffer.concat([
    uint(2, 10),
    uint(2, sets.length + 16),
    uint(4, seconds),
    uint(4, sequence),
    uint(4, 1),
    sets,
  ]);
  const udp = Buffer.concat([uint(2, 40000), uint(2, 4739), uint(2, ipfix.length + 8), uint(2, 0), ipfix]);
  const ip = Buffer.concat([
    uint(2, 0x4500),
    uint(2, udp.length + 20),
    uint(4, 0),
    uint(4, 0x40110000),
    address(node),
    address('192.0.2.250'),
    udp,
  ]);
  return Buffer.concat([uint(4, seconds), uint(4, 0), uint(4, ip.length), uint(4, ip.length), ip]);
}

/** Reports are in the order of time. Each flow ends in the last second of its minute. */
export function pcap(start: string, reports: Report[]): Buffer {
  const batches = new Map<string, Report[]>();
  for (const report of reports) {
    const key = `${report.minute} ${report.node}`;
    batches.set(key, [...(batches.get(key) ?? []), report]);
  }
  const rawIp = 101;
  const parts: Buffer[] = [uint(4, 0xa1b2c3d4), uint(4, 0x00020004), uint(8, 0), uint(4, 65535), uint(4, rawIp)];
  const sequences = new Map<string, number>();
  for (const batch of batches.values()) {
    while (batch[0]) {
      const { node, minute } = batch[0];
      const end = Date.parse(start) + minute * 60_000 + 59_000;
      const some = batch.splice(0, RECORDS_PER_MESSAGE);
      const sequence = sequences.get(node) ?? 0;
      sequences.set(node, sequence + some.length);
      parts.push(packet(node, end / 1000, sequence, Buffer.concat(some.flatMap((report) => setsOf(report, end)))));
    }
  }
  return Buffer.concat(parts);
}
