<script setup lang="ts">
import { computed } from 'vue';
import CaveatList from '../frame/CaveatList.vue';
import LoadState from '../frame/LoadState.vue';
import NoData from '../frame/NoData.vue';
import TitledCard from '../frame/TitledCard.vue';
import { option, pinned, selection } from '../state/address';
import { showRangeOf, useLoad } from '../state/load';
import { byUrgency } from '../text/changes';
import { routeName } from '../text/names';
import { timeIn } from '../text/times';
import { count, counted, delay } from '../text/units';
import ChangeDetail from './ChangeDetail.vue';
import HopHistory from './HopHistory.vue';
import { legsOf } from './hops';
import HopWaterfall from './HopWaterfall.vue';
import PathList from './PathList.vue';

const MAX_PATHS = 2000;

const loaded = useLoad(
  () => selection.value,
  async (get) => {
    const paths = await get('paths', { ...selection.value, limit: MAX_PATHS });
    const { changes } = await get('changes', pinned(paths));
    const cut =
      paths.paths.length === MAX_PATHS
        ? [`Only the slowest ${count(MAX_PATHS)} paths are listed. Add a filter to see others.`]
        : [];
    return {
      range: paths,
      query: pinned(paths),
      paths: paths.paths,
      notes: [...paths.notes, ...cut],
      changes: changes.toSorted(byUrgency),
    };
  },
);
showRangeOf(loaded);

const isChosenLink = ({ key }: { key: string }) => key === option('link');
const paths = computed(
  () => loaded.data?.paths.filter((path) => !option('link') || legsOf(path).some(isChosenLink)) ?? [],
);
const link = computed(
  () => option('link') && (paths.value.slice(0, 1).flatMap(legsOf).find(isChosenLink)?.name ?? option('link')),
);
const change = computed(() => loaded.data?.changes.find(({ id }) => id === option('change')));
const path = computed(() =>
  option('change')
    ? undefined
    : option('path')
      ? loaded.data?.paths.find(({ id }) => id === option('path'))
      : paths.value[0],
);
const changesOnPath = computed(
  () =>
    loaded.data?.changes.filter((found) =>
      found.paths.some(({ before, after }) => [before.id, after.id].includes(path.value?.id ?? '')),
    ) ?? [],
);
</script>

<template>
  <LoadState v-slot="{ data }" :of="loaded" what="the paths">
    <CaveatList :notes="data.notes" />
    <div v-if="data.paths.length || data.changes.length" class="pd-split">
      <PathList :paths="paths" :changes="data.changes" :range="data.range" :chosen="change ?? path" :link="link" />
      <div class="pd-stack">
        <ChangeDetail v-if="change" :change="change" :range="data.range" :query="data.query" />
        <template v-else-if="path">
          <TitledCard
            :title="routeName(path.hops)"
            :hint="`${counted(path.flows, 'flow')}, ${counted(path.packets, 'packet')}, ${timeIn(data.range, path.firstSeen)} to ${timeIn(data.range, path.lastSeen)}`"
          >
            <template #tools
              ><span class="pd-faint">Mean</span><b class="pd-total">{{ delay(path.totalMicros) }}</b></template
            >
            <HopWaterfall :path="path" :among="[path]" />
          </TitledCard>
          <HopHistory :key="path.id" :paths="[path]" :range="data.range" :query="data.query" :changes="changesOnPath" />
        </template>
        <p v-else class="pd-card" role="status">
          That {{ option('change') ? 'change' : 'path' }} does not show in this range. Go back, zoom out, or choose one
          from the list.
        </p>
      </div>
    </div>
    <NoData v-else />
  </LoadState>
</template>

<style scoped>
.pd-split {
  display: grid;
  gap: 14px;
  align-items: start;
}
.pd-total {
  font-size: 20px;
}
@media (min-width: 1000px) {
  .pd-split {
    grid-template-columns: 350px 1fr;
  }
}
</style>
