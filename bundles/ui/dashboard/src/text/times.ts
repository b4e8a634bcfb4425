import type { AnalysedRange, Range } from '../api/types';
import { option } from '../state/address';

export const MINUTE = 60_000;

export const inUtc = () => option('zone') === 'UTC';
export const localZone = () => Intl.DateTimeFormat().resolvedOptions().timeZone;
export const zone = () => (inUtc() ? 'UTC' : localZone());

export const bounds = (range: Range): [number, number] => [Date.parse(range.from), Date.parse(range.to)];

/** Like 2026-04-02 10:00:00, in the chosen zone. */
export function dateTime(time: string | number): string {
  const date = new Date(time);
  const offset = inUtc() ? 0 : date.getTimezoneOffset() * MINUTE;
  return new Date(date.getTime() - offset).toISOString().slice(0, 19).replace('T', ' ');
}

/** Leaves out the date where the range has only one, and seconds that are 0. */
export function timeIn(range: Range, time: string | number): string {
  const oneDay = [range.from, range.to].every((end) => dateTime(end).slice(0, 10) === dateTime(time).slice(0, 10));
  return dateTime(time)
    .slice(oneDay ? 11 : 0)
    .replace(/:00$/, '');
}

/** Reads what a datetime-local field holds. */
export const parseTyped = (text: string): number => Date.parse(inUtc() ? `${text}Z` : text);

const STEP_MINUTES = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];

/** Routers commonly export once a minute, so a finer step would show gaps that are none. */
export function stepFor(range: Range, points: number): string {
  const [from, to] = bounds(range);
  const needed = (to - from) / points / MINUTE;
  if (to - from < 3 * MINUTE) return '1s';
  return `${STEP_MINUTES.find((minutes) => minutes >= needed) ?? Math.ceil(needed / 1440) * 1440}m`;
}

/** For links and paths. The server rounds it up to the data's own interval, so it may be under a minute. */
export function analysisStep(range: Range, points: number): string {
  const seconds = [1, 5, 10, 30].find((step) => step * 1000 * points >= millisOf(range));
  return seconds ? `${seconds}s` : stepFor(range, points);
}

/** For records beside an analysis: a step that leaves no gaps between a node's reports. */
export const wholeIntervals = (range: AnalysedRange, points: number): string =>
  `${Math.ceil(millisOf(range) / points / range.intervalMillis) * range.intervalMillis}ms`;

/** How many milliseconds a range spans. */
export const millisOf = (range: Range): number => Date.parse(range.to) - Date.parse(range.from);

export function length(millis: number): string {
  const units = [
    ['d', 1440 * MINUTE],
    ['h', 60 * MINUTE],
    ['min', MINUTE],
    ['s', 1000],
  ] as const;
  const [unit, size] = units.find(([, size]) => millis % size === 0) ?? ['ms', 1];
  return `${millis / size} ${unit}`;
}

/** How long something lasted, in its two largest units. */
export function lasting(millis: number): string {
  const seconds = Math.max(0, Math.round(millis / 1000));
  const parts = [
    [Math.floor(seconds / 86_400), 'd'],
    [Math.floor(seconds / 3600) % 24, 'h'],
    [Math.floor(seconds / 60) % 60, 'min'],
    [seconds % 60, 's'],
  ] as const;
  const first = parts.findIndex(([amount]) => amount > 0);
  const shown = parts.slice(first, first + 2).filter(([amount]) => amount > 0);
  return shown.map((part) => part.join(' ')).join(' ') || '0 s';
}

/** The calendar month before this one, in the chosen zone. */
export function lastMonth(now = new Date()): [number, number] {
  const start = (back: number) =>
    inUtc()
      ? Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - back)
      : new Date(now.getFullYear(), now.getMonth() - back).getTime();
  return [start(1), start(0)];
}
