<script setup lang="ts">
import { computed } from 'vue';
import type { Query } from '../api/client';
import type { Change, Range } from '../api/types';
import OptionSelect from '../frame/OptionSelect.vue';
import TitledCard from '../frame/TitledCard.vue';
import { option } from '../state/address';
import { effectOf, lookOf } from '../text/changes';
import { routeName } from '../text/names';
import { timeIn } from '../text/times';
import { count, delay, difference } from '../text/units';
import HopHistory from './HopHistory.vue';
import HopWaterfall from './HopWaterfall.vue';

const { change } = defineProps<{ change: Change; range: Range; query: Query }>();

const index = computed(() => (change.paths[Number(option('move'))] ? Number(option('move')) : 0));
const move = computed(() => change.paths[index.value]);
const both = computed(() => (move.value ? [move.value.before, move.value.after] : []));
const affected = computed(() => {
  const { prefixes, communities, vrfs, applications } = change.traffic;
  return Object.entries({
    Prefixes: prefixes,
    Communities: communities,
    VRFs: vrfs,
    Applications: applications,
  }).filter(([, shares]) => shares.length);
});
</script>

<template>
  <TitledCard
    :title="`${lookOf(change).label} at ${timeIn(range, change.time)}`"
    :hint="change.end ? `Over at ${timeIn(range, change.end)}` : change.open ? 'Still open' : undefined"
  >
    <template #tools
      ><b class="pd-effect" :class="`pd-${lookOf(change).tone}`"
        >{{ lookOf(change).sign }} {{ effectOf(change) }}</b
      ></template
    >
    <p class="pd-name">{{ change.summary }}</p>
    <dl class="pd-facts">
      <div>
        <dt>Flows</dt>
        <dd>{{ count(change.traffic.flows) }}{{ change.traffic.truncated ? '; the lists show the largest' : '' }}</dd>
      </div>
      <div v-for="[name, shares] in affected" :key="name">
        <dt>{{ name }}</dt>
        <dd>{{ shares.map(({ value }) => value).join(', ') }}</dd>
      </div>
    </dl>
  </TitledCard>
  <template v-if="move">
    <OptionSelect
      v-if="change.paths.length > 1"
      :label="`Path ${index + 1} of ${change.pathCount}`"
      name="move"
      :value="String(index)"
      :choices="Object.fromEntries(change.paths.map(({ after }, at) => [at, routeName(after.hops)]))"
    />
    <div class="pd-pair">
      <TitledCard title="Before">
        <template #tools
          ><b>{{ delay(move.before.totalMicros) }}</b></template
        >
        <HopWaterfall :path="move.before" :among="both" />
      </TitledCard>
      <TitledCard title="After">
        <template #tools
          ><b
            >{{ delay(move.after.totalMicros) }} ({{ difference(move.before.totalMicros, move.after.totalMicros) }})</b
          ></template
        >
        <HopWaterfall :path="move.after" :among="both" />
      </TitledCard>
    </div>
    <HopHistory
      :key="change.id + index"
      :paths="both"
      :query="query"
      :range="range"
      :changes="[change]"
      :switch-time="change.time"
    />
  </template>
</template>

<style scoped>
.pd-effect {
  font-size: 20px;
}
dl {
  margin-top: 8px;
}
.pd-pair {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 480px), 1fr));
  gap: 14px;
}
.pd-pair :deep(.pd-hop) {
  width: 37%;
}
</style>
