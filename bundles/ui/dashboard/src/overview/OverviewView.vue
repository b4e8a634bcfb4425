<script setup lang="ts">
import { computed } from 'vue';
import CaveatList from '../frame/CaveatList.vue';
import LoadState from '../frame/LoadState.vue';
import NoData from '../frame/NoData.vue';
import OptionSelect from '../frame/OptionSelect.vue';
import TitledCard from '../frame/TitledCard.vue';
import LinkTable from '../link/LinkTable.vue';
import { choice, filters, pinned, selection } from '../state/address';
import { showRangeOf, useLoad } from '../state/load';
import { byUrgency } from '../text/changes';
import { analysisStep, timeIn } from '../text/times';
import { counted } from '../text/units';
import ChangeCards from './ChangeCards.vue';
import { idleTest, latestRange, networkOf } from './network';
import NetworkMap from './NetworkMap.vue';
import WorstCustomers from './WorstCustomers.vue';

const MAX_NODES = 400;
const FIGURES = { latest: 'latestMicros', delay: 'hopMicros', peak: 'peakMicros' } as const;

const sort = computed(() => choice('figure', ['latest', 'delay', 'peak']));
const figure = computed(() => FIGURES[sort.value]);

const loaded = useLoad(
  () => [selection.value, sort.value],
  async (get) => {
    const links = await get('links', { ...selection.value, sort: sort.value, limit: 3000 });
    const [worst, changes] = await Promise.all([
      get('links', { ...pinned(links), sort: sort.value, limit: 5, step: analysisStep(links, 60) }),
      get('changes', pinned(links)),
    ]);
    const span = sort.value === 'latest' ? latestRange(links) : links;
    const customers = {
      query: { ...filters.value, from: span.from, to: span.to },
      hint: `Since ${timeIn(links, span.from)}`,
    };
    return {
      range: links,
      customers,
      links,
      worst,
      changes: changes.changes.toSorted(byUrgency),
      moreChanges: changes.truncated,
    };
  },
);
showRangeOf(loaded);

const network = computed(
  () => loaded.data && networkOf(loaded.data.links, loaded.data.changes, figure.value, MAX_NODES),
);
const notes = computed(() => {
  if (!loaded.data) return [];
  const { links, moreChanges } = loaded.data;
  const cut = links.truncated || moreChanges || links.nodes.length > MAX_NODES;
  return [
    ...links.notes,
    ...(cut ? ['Not everything is shown. Add a filter or shorten the range to see the rest.'] : []),
  ];
});
</script>

<template>
  <LoadState v-slot="{ data }" :of="loaded" what="the network">
    <CaveatList :notes="notes" />
    <ChangeCards v-if="data.changes.length || data.links.nodes.length" :changes="data.changes" :range="data.range" />
    <div v-if="network?.nodes.length" class="pd-columns">
      <TitledCard
        title="Network"
        :hint="`${counted(data.links.nodes.length, 'node')}. Each link shows the delay it adds, in its worse direction.`"
      >
        <template #tools
          ><OptionSelect
            label="Delay"
            name="figure"
            :value="sort"
            :choices="{ latest: 'Latest', delay: 'Mean', peak: 'Peak' }"
        /></template>
        <NetworkMap :network="network" :figure="figure" />
      </TitledCard>
      <div class="pd-stack">
        <TitledCard title="Worst links" hint="The delay that each adds">
          <LinkTable :reply="data.worst" :changes="data.changes" :figure="figure" :is-idle="idleTest(data.links)" />
        </TitledCard>
        <WorstCustomers
          class="pd-rest"
          :query="data.customers.query"
          :hint="data.customers.hint"
          :changes="data.changes"
        />
      </div>
    </div>
    <NoData v-else />
  </LoadState>
</template>

<style scoped>
.pd-rest {
  flex: 1;
}
</style>
