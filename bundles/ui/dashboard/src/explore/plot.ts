import type { Change, Delay, DelayRow } from '../api/types';
import type { Series } from '../charts/echarts';
import type { Plot } from '../charts/options';
import { intervals, type Point, withGaps } from '../charts/series';
import { seriesColour, seriesDashes } from '../state/theme';
import { groupName } from '../text/names';
import { delay } from '../text/units';

export const groupId = (row: DelayRow): string => JSON.stringify(Object.values(row.key));

/** A figure stands in the middle of its interval. */
const centred = (points: Point[], step: number): Point[] => points.map(([time, micros]) => [time + step / 2, micros]);

const isAlone = (points: Point[], index: number) => points[index - 1]?.[1] == null && points[index + 1]?.[1] == null;

function meanLine(points: Point[], index: number, focused: boolean): Series {
  const color = seriesColour(index);
  return {
    type: 'line',
    color,
    z: focused ? 4 : 3,
    // A point between two gaps has no line to show it.
    data: points.map((value, at) => ({ value, symbol: isAlone(points, at) ? 'circle' : 'none' })),
    symbolSize: 6,
    showAllSymbol: true,
    lineStyle: { width: focused ? 2.5 : 1.75, type: seriesDashes(index) },
    emphasis: { disabled: true },
  };
}

/** An unseen bar up to each minimum, and on it one up to the maximum. */
function band(times: number[], step: number, rows: DelayRow[], index: number): Series[] {
  const bounded = rows.filter((row) => row.minMicros !== null && row.maxMicros !== null);
  const bar = { type: 'bar', stack: 'band', barWidth: '100%', silent: true } as const;
  return [
    {
      ...bar,
      color: 'transparent',
      data: centred(
        withGaps(times, bounded, (row) => row.minMicros),
        step,
      ),
    },
    {
      ...bar,
      color: seriesColour(index),
      itemStyle: { opacity: 0.2 },
      data: centred(
        withGaps(times, bounded, (row) => Number(row.maxMicros) - Number(row.minMicros)),
        step,
      ),
    },
  ];
}

/** Each group's mean, and one group's minimum to maximum. */
export function meansPlot(series: Delay, groups: DelayRow[], focus: number, changes: Change[]): Plot {
  const step = series.stepMillis ?? 1;
  const times = intervals(series, step);
  const rows = groups.map((group) => series.rows.filter((row) => groupId(row) === groupId(group)));
  const lines = rows.map((own, index) =>
    meanLine(
      centred(
        withGaps(times, own, (row) => row.meanMicros),
        step,
      ),
      index,
      index === focus,
    ),
  );
  return {
    range: series,
    step,
    changes,

    series: [...band(times, step, rows[focus] ?? [], focus), ...lines],
    describe: (time) =>
      groups.map((group, index) => {
        const row = rows[index]?.find((row) => Date.parse(row.time ?? '') === time);
        return [
          groupName(group),
          row ? `${delay(row.meanMicros)} (${delay(row.minMicros)} to ${delay(row.maxMicros)})` : 'no records',
        ];
      }),
  };
}
