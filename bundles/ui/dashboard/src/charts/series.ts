import type { Range } from '../api/types';

export type Point = [time: number, micros: number | null];

/** The start of every interval that the range touches. Intervals are multiples of the step since the epoch. */
export function intervals(range: Range, step: number): number[] {
  const first = Math.floor(Date.parse(range.from) / step) * step;
  return Array.from({ length: Math.ceil((Date.parse(range.to) - first) / step) }, (_, index) => first + index * step);
}

/** A point for every interval, null where nothing was measured, so that no line bridges a gap. */
export function withGaps<T extends { time?: string }>(
  times: number[],
  rows: T[],
  figure: (row: T) => number | string | null | undefined,
): Point[] {
  const known = new Map(rows.map((row) => [Date.parse(row.time ?? ''), figure(row)]));
  return times.map((time) => [time, known.get(time) == null ? null : Number(known.get(time))]);
}
