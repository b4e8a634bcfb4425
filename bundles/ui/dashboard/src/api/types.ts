// The parts of the replies that the dashboard reads. GET openapi.json describes all of them.

/** A number, or its digits where a double would lose some. */
export type Exact = number | string;
export type Value = string | number | null;
export type Names = Partial<Record<string, string>>;
export type State = 'ok' | 'warning' | 'fault';

export interface Range {
  from: string;
  to: string;
}
export interface Page extends Range {
  truncated: boolean;
}

export interface Figures {
  packets: Exact | null;
  meanMicros: Exact | null;
  minMicros: Exact | null;
  maxMicros: Exact | null;
  sumMicros: Exact | null;
}

export interface Keyed {
  key: Record<string, Value | string[]>;
  names: Names;
}
export interface DelayRow extends Figures, Keyed {
  time?: string;
  records: Exact;
}
export interface Delay extends Page {
  groupBy: string[];
  stepMillis: number | null;
  rows: DelayRow[];
}

export interface DelayRecord extends Figures, Keyed {
  time: string;
  basis: string;
  suspect: string | null;
  context: Record<string, Value>;
}
export interface Records extends Page {
  records: DelayRecord[];
}

export interface Analysed extends Page {
  intervalMillis: number;
  stepMillis: number | null;
  notes: string[];
}

export interface Station {
  node: string;
  names: Names;
  ingressInterface?: number | null;
  egressInterface?: number | null;
}
export interface Hop extends Station {
  cumulativeMicros: number | null;
  hopMicros: number | null;
  afterSilentNodes: boolean;
  clocksDisagree: boolean;
}
export interface PathPoint {
  time: string;
  totalMicros: number | null;
  hopMicros: (number | null)[];
}
export interface Path {
  id: string;
  totalMicros: number | null;
  flows: number;
  packets: Exact;
  firstSeen: string;
  lastSeen: string;
  notes: string[];
  hops: Hop[];
  series?: PathPoint[];
}
export interface Paths extends Analysed {
  paths: Path[];
}

export interface Ends {
  id: string;
  from: Station | null;
  to: Station;
}
export interface Link extends Ends {
  hopMicros: number;
  latestMicros: number;
  peakMicros: number;
  flows: number;
  lastSeen: string;
  direct: boolean;
  orderGuessed: boolean;
  series?: { time: string; hopMicros: number | null }[];
}
export interface Links extends Analysed {
  nodes: Station[];
  links: Link[];
}

export interface Share {
  value: string;
  flows: number;
}
export interface Change extends Station {
  id: string;
  kind: string;
  time: string;
  end: string | null;
  open: boolean;
  summary: string;
  beforeMicros: number | null;
  afterMicros: number | null;
  link: (Ends & { beforeMicros: number | null; afterMicros: number | null }) | null;
  traffic: {
    flows: number;
    prefixes: Share[];
    communities: Share[];
    applications: Share[];
    vrfs: Share[];
    truncated: boolean;
  };
  pathCount: number;
  paths: { before: Path; after: Path }[];
}
export interface Changes extends Analysed {
  changes: Change[];
}

export type Counters = Partial<Record<string, Exact>>;
export interface Status {
  since: string;
  counters: Counters;
  problemCounters: Record<string, string>;
  exporters: { address: string; name: string | null; lastSeen: string; counters: Counters }[];
}

export interface Finding {
  state: State;
  finding: string;
  advice: string | null;
}
export interface Doctor {
  stages: (Finding & { name: string })[];
  exporters: { address: string; state: State; findings: Finding[] }[];
}

export interface Imported {
  delayRecords: Exact;
  flowRecords: Exact;
  suspectRecords: Exact;
  from: string | null;
  to: string | null;
  alreadyImported: boolean;
  warnings: string[];
}

export interface Description {
  components: { schemas: { Dimension: { enum: string[] } } };
}

export interface Replies {
  delay: Delay;
  records: Records;
  paths: Paths;
  links: Links;
  changes: Changes;
  status: Status;
  doctor: Doctor;
  'openapi.json': Description;
}
