import type { Change, Delay, DelayRow } from '../api/types';
import type { Series } from '../charts/echarts';
import { centred, lineSeries } from '../charts/lines';
import type { Plot } from '../charts/options';
import { intervals, withGaps } from '../charts/series';
import { seriesColour } from '../state/theme';
import { groupName } from '../text/names';
import { delay } from '../text/units';

export const groupId = (row: DelayRow): string => JSON.stringify(Object.values(row.key));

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
    lineSeries(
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
