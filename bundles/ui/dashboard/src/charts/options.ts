import type { Change, Range } from '../api/types';
import { effectOf, type Look, lookOf } from '../text/changes';
import { bounds, dateTime, inUtc, zone } from '../text/times';
import { tick } from '../text/units';
import type { Series } from './echarts';

export interface Plot {
  range: Range;
  step: number;
  series: Series[];
  changes: Change[];
  /** The tooltip's lines for the interval that starts then. */
  describe(time: number): [label: string, figure: string][];
}

type Colours = (name: string) => string;

const MAX_LABELLED_CHANGES = 6;
/** Without words, which would cover the label of a brief change. */
const OVER: Look = { sign: '✓', label: '', tone: 'good' };

/** Built from text nodes: ECharts would take a string for HTML. */
function tooltip(plot: Plot, time: number): HTMLElement {
  const table = document.createElement('table');
  const changes = plot.changes.filter((change) => Math.floor(Date.parse(change.time) / plot.step) * plot.step === time);
  table.createCaption().textContent = `${dateTime(time)} ${zone()}`;
  for (const [label, figure] of [
    ...plot.describe(time),
    ...changes.map((change) => [lookOf(change).label, effectOf(change)]),
  ]) {
    const row = table.insertRow();
    row.insertCell().textContent = label ?? '';
    Object.assign(row.insertCell(), { textContent: figure, className: 'pd-number pd-strong' });
  }
  return table;
}

function marks(plot: Plot, colour: Colours): Series {
  const mark = (time: string, { sign, label, tone }: Look) => ({
    xAxis: Date.parse(time),
    lineStyle: { color: colour(tone), width: 1.5 },
    label: {
      formatter: () => (plot.changes.length > MAX_LABELLED_CHANGES || !label ? sign : `${sign} ${label}`),
      color: colour(tone),
      fontWeight: 600,
    },
  });
  const data = plot.changes
    .flatMap((change) => [mark(change.time, lookOf(change)), ...(change.end ? [mark(change.end, OVER)] : [])])
    .filter(({ xAxis }) => xAxis >= Date.parse(plot.range.from));
  return { type: 'line', markLine: { silent: true, symbol: 'none', data } };
}

export function optionsOf(plot: Plot, colour: Colours, fontFamily: string) {
  const [from, to] = bounds(plot.range);
  const axis = {
    axisLine: { lineStyle: { color: colour('wire') } },
    splitLine: { lineStyle: { color: colour('rule') } },
  };
  return {
    animation: false,
    useUTC: inUtc(),
    textStyle: { fontFamily },
    grid: { left: 64, right: 20, top: 28, bottom: 26, outerBoundsMode: 'none' },
    xAxis: {
      ...axis,
      type: 'time',
      containShape: false,
      axisLine: { ...axis.axisLine, onZero: false },
      min: Math.floor(from / plot.step) * plot.step,
      max: Math.ceil(to / plot.step) * plot.step,
      axisLabel: { color: colour('faint'), hideOverlap: true, formatter: { day: '{MM}-{dd}' } },
    },
    yAxis: { ...axis, type: 'value', axisLabel: { color: colour('faint'), formatter: tick } },
    brush: {
      xAxisIndex: 0,
      seriesIndex: [],
      brushStyle: { color: 'rgba(86, 180, 233, 0.25)', borderColor: colour('info') },
    },
    tooltip: {
      trigger: 'axis',
      confine: true,
      className: 'pd-tooltip',
      backgroundColor: colour('card'),
      borderColor: colour('rule'),
      textStyle: { color: colour('ink'), fontSize: 12 },
      formatter: ([first]: { axisValue: number }[]) =>
        tooltip(plot, Math.floor((first?.axisValue ?? from) / plot.step) * plot.step),
    },
    series: [...plot.series, marks(plot, colour)],
  };
}
