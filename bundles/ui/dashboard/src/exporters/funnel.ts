import type { Status } from '../api/types';

/** Each input counts what it receives in its own way, and one that has received nothing is left out. */
const INPUTS = ['messages', 'opennmsMessages', 'ioamPackets', 'ioamMeasuredPackets'];

/** The counters that a record passes on its way in. */
export const funnelOf = (all: Status['counters'][]): string[] => [
  ...INPUTS.filter((name) => all.some((counters) => counters[name])),
  'flowRecords',
  'delayRecords',
];
