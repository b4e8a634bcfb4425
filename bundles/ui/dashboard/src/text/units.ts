import type { Exact, Objective } from '../api/types';

export const ABSENT = '–';

const UNITS = [
  ['ns', 1e-3],
  ['µs', 1],
  ['ms', 1e3],
  ['s', 1e6],
] as const;

/** Three digits, in the unit that suits. */
export function delay(micros: Exact | null | undefined): string {
  if (micros == null) return ABSENT;
  const size = Math.abs(Number(micros));
  if (size < 0.0005) return '0';
  const [unit, scale] = UNITS.find(([, scale]) => size / scale < 999.5) ?? UNITS[3];
  const scaled = size / scale;
  const decimals = unit === 'ns' || scaled >= 99.95 ? 0 : scaled >= 9.995 ? 1 : 2;
  return `${Number(micros) < 0 ? '−' : ''}${scaled.toFixed(decimals)} ${unit}`;
}

/** For an axis: as many digits as the tick has. */
export function tick(micros: number): string {
  const [unit, scale] = UNITS.find(([, scale]) => Math.abs(micros) / scale < 1000) ?? UNITS[3];
  return micros === 0 ? '0' : `${Number((micros / scale).toPrecision(6))} ${unit}`;
}

export function difference(before: number | null, after: number | null): string {
  return before === null || after === null ? ABSENT : (after > before ? '+' : '') + delay(after - before);
}

/** Every digit, in groups of three. */
export function count(value: Exact | null | undefined): string {
  return value == null ? ABSENT : String(value).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export const counted = (value: Exact, noun: string) => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** Rounded down, so that a single breach never reads as 100%. */
export const percent = (share: number | null): string =>
  share === null ? ABSENT : share === 1 ? '100%' : `${(Math.floor(share * 10_000 + 1e-9) / 100).toFixed(2)}%`;

/** A limit keeps all its digits. */
export const limitText = ({ figure, limitMicros }: Pick<Objective, 'figure' | 'limitMicros'>): string =>
  `${figure === 'mean' ? 'Mean' : 'Maximum'} ≤ ${tick(limitMicros)}`;
