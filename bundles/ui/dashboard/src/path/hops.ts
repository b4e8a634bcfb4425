import type { Change, Hop, Path, PathPoint, Paths } from '../api/types';
import type { Plot } from '../charts/options';
import { intervals, withGaps } from '../charts/series';
import { seriesColour } from '../state/theme';
import { linkKey, linkName } from '../text/names';
import { delay } from '../text/units';

/** The way to one node of a path. */
export interface Leg {
  key: string;
  name: string;
  from: Hop | null;
  to: Hop;
  micros: number | null;
}

export function legsOf({ hops }: Path): Leg[] {
  return hops.map((to, index) => {
    const ends = { from: hops[index - 1] ?? null, to };
    return { ...ends, key: linkKey(ends), name: linkName(ends), micros: index ? to.hopMicros : to.cumulativeMicros };
  });
}

/** The legs of some paths, each once and in the order of travel. A first node that adds nothing has none. */
export function distinctLegs(paths: Path[]): Leg[] {
  const legs = paths
    .flatMap((path) => legsOf(path).map((leg, index) => ({ leg, index })))
    .filter(({ leg }) => leg.from || leg.micros);
  return [...new Map(legs.sort((a, b) => a.index - b.index).map(({ leg }) => [leg.key, leg])).values()];
}

/** What was gathered before the first node is the rest of the total, and unknown if any hop is. */
function beforeFirst({ totalMicros, hopMicros }: PathPoint): number | null {
  return hopMicros.slice(1).reduce((rest, hop) => (rest === null || hop === null ? null : rest - hop), totalMicros);
}

/** With two paths, the first is shown up to the switch and the second from then on: they must not add up. */
export function stackPlot(reply: Paths, paths: Path[], switchTime: number, changes: Change[]): Plot {
  const step = reply.stepMillis ?? reply.intervalMillis;
  const points = paths.flatMap((path, index) => {
    const keys = legsOf(path).map(({ key }) => key);
    return (reply.paths.find(({ id }) => id === path.id)?.series ?? [])
      .filter(({ time }) => paths.length === 1 || Date.parse(time) >= switchTime === (index === 1))
      .map((point) => ({
        ...point,
        byLeg: new Map(keys.map((key, at) => [key, at ? point.hopMicros[at] : beforeFirst(point)])),
      }));
  });
  const legs = distinctLegs(paths);
  const times = intervals(reply, step);
  return {
    range: reply,
    step,
    changes,
    series: legs.map(({ key }, index) => ({
      type: 'bar',
      stack: 'hops',
      barWidth: '88%',
      color: seriesColour(index),
      itemStyle: { borderColor: 'rgba(0, 0, 0, 0.35)', borderWidth: 0.5 },
      emphasis: { disabled: true },
      data: withGaps(times, points, ({ byLeg }) => byLeg.get(key)).map(([time, micros]) => [time + step / 2, micros]),
    })),
    describe(time) {
      const point = points.find((found) => Date.parse(found.time) === time);
      if (!point) return [['No reports', '']];
      const lines = legs.map(({ key, name }, index): [string, string] => [
        point.byLeg.has(key) ? `${index + 1}. ${name}` : '',
        delay(point.byLeg.get(key)),
      ]);
      return [['Total', delay(point.totalMicros)], ...lines.filter(([name]) => name).reverse()];
    },
  };
}
