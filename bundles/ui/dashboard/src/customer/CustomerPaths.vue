<script setup lang="ts">
import { computed } from 'vue';
import type { ExplainedTraffic, Path, Range } from '../api/types';
import ChartLegend from '../charts/ChartLegend.vue';
import { linesPlot } from '../charts/lines';
import { intervals, withGaps } from '../charts/series';
import TimeChart from '../charts/TimeChart.vue';
import LoadState from '../frame/LoadState.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { legsOf } from '../path/hops';
import HopWaterfall from '../path/HopWaterfall.vue';
import { toView } from '../state/address';
import { useLoad } from '../state/load';
import { linkKey, routeName } from '../text/names';
import { length, analysisStep, timeIn } from '../text/times';
import { delay } from '../text/units';

const CHARTED = 6;
const MAX_PATHS = 2000;

const { part, range, several } = defineProps<{ part: ExplainedTraffic; range: Range; several: boolean }>();

const crossesBlamed = (path: Path) => legsOf(path).some(({ key }) => part.link && key === linkKey(part.link));

const loaded = useLoad(
  () => [part.filters, part.since, range],
  async (get) => {
    const query = { ...part.filters, ...range, sort: 'packets' };
    // Hops are averaged from the last change on, so that they show how things stand.
    const changed = part.changes.filter(({ kind }) => kind !== 'clock').map(({ time, end }) => end ?? time);
    const times = [range.from, ...changed].map(Date.parse).filter((time) => time < Date.parse(range.to));
    const lately = await get('paths', { ...query, from: new Date(Math.max(...times)).toISOString(), limit: MAX_PATHS });
    const current = lately.paths.find(crossesBlamed) ?? lately.paths[0];
    const step = analysisStep(range, 120);
    const history = await get('paths', { ...query, limit: CHARTED, step });
    // The affected path is charted first, however little it carries.
    const isCurrent = ({ id }: Path) => id === current?.id;
    const first =
      current && !history.paths.some(isCurrent) ? await get('paths', { ...query, id: current.id, step }) : history;
    history.paths = [...first.paths.filter(isCurrent), ...history.paths.filter((path) => !isCurrent(path))].slice(
      0,
      CHARTED,
    );
    return { history, since: lately.from, current };
  },
  () => false,
);

const plot = computed(() => {
  const history = loaded.data?.history;
  if (!history?.paths.length) return undefined;
  const step = history.stepMillis ?? history.intervalMillis;
  const lines = history.paths.map((path) => ({
    name: routeName(path.hops),
    points: withGaps(intervals(history, step), path.series ?? [], (point) => point.totalMicros),
  }));
  return linesPlot(history, step, lines, part.changes);
});
const titled = (title: string) => (several ? `${title}, traffic ${part.traffic}` : title);
</script>

<template>
  <LoadState v-slot="{ data }" :of="loaded" what="the customer's paths">
    <div v-if="plot" class="pd-columns">
      <TitledCard
        :title="titled('Delay from end to end')"
        :hint="`${data.history.truncated ? `Mean of ${CHARTED} of its paths` : 'Mean of each path'}, per ${length(plot.step)}. Drag to zoom.`"
      >
        <template #tools>
          <ViewLink :to="toView('explore', part.filters)">Explore its records</ViewLink>
        </template>
        <TimeChart :plot="plot" label="The delay of each of the customer's paths over time" />
        <ChartLegend :names="data.history.paths.map(({ hops }) => routeName(hops))" />
      </TitledCard>
      <TitledCard
        v-if="data.current"
        :title="titled('Hop by hop')"
        :hint="`${delay(data.current.totalMicros)} on average since ${timeIn(range, data.since)}`"
      >
        <template #tools>
          <ViewLink :to="toView('path', part.filters)">All its paths</ViewLink>
        </template>
        <HopWaterfall :path="data.current" :among="[data.current]" :blamed="part.link" />
      </TitledCard>
    </div>
    <p v-else class="pd-card pd-faint">No path of traffic {{ part.traffic }} is known in this range.</p>
  </LoadState>
</template>

<style scoped>
:deep(.pd-hop) {
  width: 44%;
}
</style>
