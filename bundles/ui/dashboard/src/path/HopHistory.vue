<script setup lang="ts">
import { computed } from 'vue';
import type { Query } from '../api/client';
import type { Change, Path, Range } from '../api/types';
import TimeChart from '../charts/TimeChart.vue';
import LoadState from '../frame/LoadState.vue';
import TitledCard from '../frame/TitledCard.vue';

import { useLoad } from '../state/load';
import { seriesColour } from '../state/theme';
import { length, analysisStep } from '../text/times';
import { distinctLegs, stackPlot } from './hops';

const { paths, range, query, changes, switchTime } = defineProps<{
  paths: Path[];
  range: Range;
  query: Query;
  changes: Change[];
  switchTime?: string;
}>();

const question = computed(() => ({
  ...query,
  id: paths.map(({ id }) => id).join(','),
  step: analysisStep(range, 120),
}));
const loaded = useLoad(
  () => question.value,
  (get) => get('paths', question.value),
  () => false,
);
const plot = computed(
  () => loaded.data && stackPlot(loaded.data, paths, Date.parse(switchTime ?? range.from), changes),
);
</script>

<template>
  <TitledCard
    title="Hops over time"
    :hint="plot && `Mean of all flows on the path, per ${length(plot.step)}. Drag to zoom.`"
  >
    <LoadState :of="loaded" what="the history">
      <TimeChart v-if="plot" :plot="plot" label="The delay of each hop over time, stacked in the order of travel" />
      <ol class="pd-row pd-small">
        <li class="pd-faint">From the bottom up:</li>
        <li v-for="(leg, index) in distinctLegs(paths)" :key="leg.key" class="pd-name">
          <i :style="{ background: seriesColour(index) }" />{{ index + 1 }}. {{ leg.name }}
        </li>
      </ol>
    </LoadState>
  </TitledCard>
</template>

<style scoped>
i {
  display: inline-block;
  width: 10px;
  height: 10px;
  margin: 0 5px 0 6px;
  border-radius: 2px;
}
</style>
