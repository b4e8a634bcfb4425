import type { Change, Range } from '../api/types';
import { seriesColour, seriesDashes } from '../state/theme';
import { delay } from '../text/units';
import type { Series } from './echarts';
import type { Plot } from './options';
import type { Point } from './series';

export interface Line {
  name: string;
  points: Point[];
  /** Drawn as a thin level line. */
  usual?: number | null;
}

/** A figure stands in the middle of its interval. */
export const centred = (points: Point[], step: number): Point[] =>
  points.map(([time, micros]) => [time + step / 2, micros]);

const isAlone = (points: Point[], index: number) => points[index - 1]?.[1] == null && points[index + 1]?.[1] == null;

export function lineSeries(points: Point[], index: number, focused: boolean): Series {
  return {
    type: 'line',
    color: seriesColour(index),
    z: focused ? 4 : 3,
    // A point between two gaps has no line to show it.
    data: points.map((value, at) => ({ value, symbol: isAlone(points, at) ? 'circle' : 'none' })),
    symbolSize: 6,
    showAllSymbol: true,
    lineStyle: { width: focused ? 2.5 : 1.75, type: seriesDashes(index) },
    emphasis: { disabled: true },
  };
}

const isMeasured = ([, micros]: Point) => micros !== null;

function levelSeries({ points, usual }: Line, step: number, index: number): Series[] {
  const [first, last] = [points.find(isMeasured), points.findLast(isMeasured)];
  if (usual == null || !first || !last) return [];
  const data = [first[0], last[0] + step].map((time) => [time, usual]);
  const lineStyle = { width: 1, opacity: 0.7 };
  return [{ type: 'line', color: seriesColour(index), data, lineStyle, symbol: 'none', tooltip: { show: false } }];
}

export function linesPlot(range: Range, step: number, lines: Line[], changes: Change[]): Plot {
  return {
    range,
    step,
    changes,
    series: lines.flatMap((line, index) => [
      // Dashed lines lie on top of the solid one, so that equal figures still show as two lines.
      { ...lineSeries(centred(line.points, step), index, index === 0), z: 3 },
      ...levelSeries(line, step, index),
    ]),
    describe: (time) =>
      lines.map(({ name, points }) => {
        const micros = points.find(([start]) => start === time)?.[1];
        return [name, micros == null ? 'no traffic' : delay(micros)];
      }),
  };
}
