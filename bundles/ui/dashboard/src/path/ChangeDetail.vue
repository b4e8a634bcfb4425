<script setup lang="ts">
import { computed } from 'vue';
import type { Query } from '../api/client';
import type { AnalysedRange, Change } from '../api/types';
import CustomerLinks from '../frame/CustomerLinks.vue';
import OptionSelect from '../frame/OptionSelect.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import BurstChart from '../link/BurstChart.vue';
import { option } from '../state/address';
import { toHop } from '../state/pages';
import { effectOf, lookOf } from '../text/changes';
import { affectedBy } from '../text/customers';
import { linkName, routeName } from '../text/names';
import { timeIn } from '../text/times';
import { count, delay, difference } from '../text/units';
import HopHistory from './HopHistory.vue';
import HopWaterfall from './HopWaterfall.vue';

const { change } = defineProps<{ change: Change; range: AnalysedRange; query: Query }>();

const index = computed(() => (change.paths[Number(option('move'))] ? Number(option('move')) : 0));
const move = computed(() => change.paths[index.value]);
const both = computed(() => (move.value ? [move.value.before, move.value.after] : []));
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
    <dl>
      <template v-if="change.link">
        <dt class="pd-faint">Link</dt>
        <dd class="pd-name">
          <ViewLink :to="toHop(change.link)">{{ linkName(change.link) }}</ViewLink>
        </dd>
      </template>
      <dt class="pd-faint">Flows</dt>
      <dd>{{ count(change.traffic.flows) }}</dd>
      <template v-for="([title, customers], at) in affectedBy(change)" :key="title">
        <dt class="pd-faint">{{ title }}</dt>
        <dd><CustomerLinks :customers="customers" :more="at ? 0 : change.traffic.moreCustomers" /></dd>
      </template>
    </dl>
    <p v-if="change.traffic.truncated" class="pd-faint pd-small">The lists show the largest.</p>
  </TitledCard>
  <BurstChart v-if="change.kind === 'burst' && change.link" :link="change.link" :range="range" :changes="[change]" />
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
        <HopWaterfall :path="move.before" :among="both" :blamed="change.link" />
      </TitledCard>
      <TitledCard title="After">
        <template #tools
          ><b
            >{{ delay(move.after.totalMicros) }} ({{ difference(move.before.totalMicros, move.after.totalMicros) }})</b
          ></template
        >
        <HopWaterfall :path="move.after" :among="both" :blamed="change.link" />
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
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 6px 16px;
  align-items: baseline;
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
