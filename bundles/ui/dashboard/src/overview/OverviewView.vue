<script setup lang="ts">
import { computed } from 'vue';
import type { Get } from '../api/client';
import type { Change, Links, Range } from '../api/types';
import ReportedDelay from '../charts/ReportedDelay.vue';
import CaveatList from '../frame/CaveatList.vue';
import LoadState from '../frame/LoadState.vue';
import NoData from '../frame/NoData.vue';
import OptionSelect from '../frame/OptionSelect.vue';
import TitledCard from '../frame/TitledCard.vue';
import LinkTable from '../link/LinkTable.vue';
import { choice, filters, pinned, selection } from '../state/address';
import { showRangeOf, useLoad } from '../state/load';
import { byUrgency, isRise } from '../text/changes';
import { analysisStep, timeIn } from '../text/times';
import { counted } from '../text/units';
import ChangeCards from './ChangeCards.vue';
import { idleTest, latestRange, networkOf } from './network';
import NetworkMap from './NetworkMap.vue';
import WorstCustomers from './WorstCustomers.vue';

const MAX_NODES = 400;
const WORST = 5;
const FIGURES = { latest: 'latestMicros', delay: 'hopMicros', peak: 'peakMicros' } as const;

const sort = computed(() => choice('figure', ['latest', 'delay', 'peak']));
const figure = computed(() => FIGURES[sort.value]);

/** Links that rose come first: a short link in trouble matters more than a long one that is well. */
async function worstLinks(all: Links, changes: Change[], get: Get): Promise<Links> {
  const query = { ...pinned(all), sort: sort.value, limit: WORST, step: analysisStep(all, 60) };
  const slowest = await get('links', query);
  const risen = changes.flatMap((change) => (isRise(change) && change.link?.from ? [change.link.id] : []));
  const ids = [...new Set([...risen, ...slowest.links.map(({ id }) => id)])].slice(0, WORST);
  const missing = ids.filter((id) => !slowest.links.some((link) => link.id === id));
  const others = missing.length ? (await get('links', { ...query, id: missing.join(',') })).links : [];
  return { ...slowest, links: ids.flatMap((id) => [...slowest.links, ...others].filter((link) => link.id === id)) };
}

/** Without links, the newest record tells when the data ends. */
async function latestSpan(all: Links, get: Get): Promise<Range> {
  const newest = all.links.length ? undefined : (await get('records', { ...pinned(all), limit: 1 })).records[0];
  return latestRange(all, newest && Date.parse(newest.time));
}

const loaded = useLoad(
  () => [selection.value, sort.value],
  async (get) => {
    const links = await get('links', { ...selection.value, sort: sort.value, limit: 3000 });
    const { changes, truncated } = await get('changes', pinned(links));
    changes.sort(byUrgency);
    const worst = await worstLinks(links, changes, get);
    const span = sort.value === 'latest' ? await latestSpan(links, get) : links;
    const customers = {
      query: { ...filters.value, from: span.from, to: span.to },
      hint: `Since ${timeIn(links, span.from)}`,
    };
    return {
      range: links,
      customers,
      links,
      worst,
      changes,
      moreChanges: truncated,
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
      <ReportedDelay
        v-if="!network.edges.length"
        title="Delay up to each node"
        :query="filters"
        :range="data.range"
        :changes="data.changes"
      />
      <TitledCard
        v-else
        class="pd-network"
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
        <TitledCard title="Worst links" hint="Those that rose, then the slowest">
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
.pd-network {
  display: flex;
  flex-direction: column;
}
.pd-network > :deep(.pd-content) {
  display: grid;
  flex: 1;
}
.pd-rest {
  flex: 1;
}
</style>
