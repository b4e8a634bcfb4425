<script setup lang="ts">
import { computed } from 'vue';
import type { Change } from '../api/types';
import ReportedDelay from '../charts/ReportedDelay.vue';
import CaveatList from '../frame/CaveatList.vue';
import ChangeList from '../frame/ChangeList.vue';
import LoadState from '../frame/LoadState.vue';
import PageTitle from '../frame/PageTitle.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import LinkTable from '../link/LinkTable.vue';
import { idleTest } from '../overview/network';
import { filters, option, pinned, selection, toView } from '../state/address';
import { showRangeOf, useLoad } from '../state/load';
import { byUrgency, isRise } from '../text/changes';
import { clockOffset, nodeName } from '../text/names';
import { analysisStep } from '../text/times';
import { counted } from '../text/units';

const MAX_ITEMS = 10_000;
/** Their ids have to fit into one URL. */
const LISTED = 100;

const { router } = defineProps<{ router?: string }>();

const address = computed(() => router ?? option('router'));

/** Whether a rise happened on the way to the node. */
const reaches = (change: Change, node: string) =>
  isRise(change) &&
  change.paths.some(({ after }) => {
    const nodes = after.hops.map((hop) => hop.node);
    return nodes.includes(node, change.link?.from ? nodes.indexOf(change.link.to.node) : 0);
  });

const concerns = (change: Change, node: string) =>
  reaches(change, node) ||
  [change.node, change.link?.from?.node, change.link?.to.node].includes(node) ||
  change.before.includes(node) !== change.after.includes(node);

const loaded = useLoad(
  () => [selection.value, address.value],
  async (get) => {
    const all = await get('links', { ...selection.value, sort: 'latest', limit: MAX_ITEMS });
    const node = all.nodes.find((found) => found.node === address.value);
    if (!node) return { range: all };
    const own = all.links.filter(({ from, to }) => [from?.node, to.node].includes(node.node));
    const ids = own.slice(0, LISTED).map(({ id }) => id);
    const [links, { changes }] = await Promise.all([
      ids.length
        ? get('links', { ...pinned(all), sort: 'latest', id: ids.join(','), step: analysisStep(all, 60) })
        : { ...all, links: [] },
      get('changes', { ...pinned(all), limit: MAX_ITEMS }),
    ]);
    return {
      range: all,
      node,
      links,
      hint:
        own.length > LISTED
          ? `The slowest ${LISTED} of ${own.length}`
          : `${counted(own.length, 'direction')}, slowest first`,
      changes: changes.filter((change) => concerns(change, node.node)).sort(byUrgency),
    };
  },
);
showRangeOf(loaded);
</script>

<template>
  <LoadState v-slot="{ data }" :of="loaded" what="the node">
    <template v-if="data.node">
      <PageTitle kind="Node" :title="nodeName(data.node)" :detail="data.node.node">
        <ViewLink :to="toView('explore', { node: data.node.node, groupBy: 'egressInterface' })"
          >Explore its records</ViewLink
        >
      </PageTitle>
      <CaveatList :notes="data.range.notes" />
      <div class="pd-columns">
        <div class="pd-stack">
          <TitledCard v-if="data.links.links.length" title="Links" :hint="data.hint">
            <LinkTable
              :reply="data.links"
              :changes="data.changes"
              figure="latestMicros"
              :is-idle="idleTest(data.range)"
              detailed
            />
          </TitledCard>
          <ReportedDelay
            title="Delay up to this node"
            :query="{ ...filters, node: data.node.node }"
            :range="data.range"
            :changes="data.changes"
          />
        </div>
        <div class="pd-stack">
          <ChangeList :changes="data.changes" :range="data.range" />
          <TitledCard title="Clock">
            <p class="pd-strong pd-name">{{ nodeName(data.node) }}: {{ clockOffset(data.node) }}</p>
            <p class="pd-faint">
              The offset is fitted from links with traffic in both directions, on the assumption that both are equally
              long.
            </p>
          </TitledCard>
        </div>
      </div>
    </template>
    <div v-else class="pd-card pd-name" role="status">
      <h2>{{ address }} reported no delay in this range</h2>
      <p class="pd-faint">
        Zoom out, remove a filter, or <ViewLink :to="toView('exporters')">see what arrives from it</ViewLink>.
      </p>
    </div>
  </LoadState>
</template>
