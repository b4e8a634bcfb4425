<script setup lang="ts">
import { computed } from 'vue';
import type { Query } from '../api/client';
import type { AnalysedRange, Change, DelayRow } from '../api/types';
import { meansPlot } from '../explore/plot';
import LoadState from '../frame/LoadState.vue';
import TitledCard from '../frame/TitledCard.vue';
import { useLoad } from '../state/load';
import { groupName } from '../text/names';
import { length, wholeIntervals } from '../text/times';
import ChartLegend from './ChartLegend.vue';
import TimeChart from './TimeChart.vue';

const CHARTED = 6;
const MAX_NODES = 1000;

/** The delay that nodes report in their records. Nodes with a change come first, then the slowest. */
const { query, range, changes } = defineProps<{
  title: string;
  query: Query;
  range: AnalysedRange;
  changes: Change[];
}>();

const hasChange = ({ key }: DelayRow) => Number(changes.some(({ node }) => node === key.node));

const loaded = useLoad(
  () => [query, range.from, range.to],
  async (get) => {
    const byNode = { ...query, from: range.from, to: range.to, groupBy: 'node', limit: MAX_NODES };
    const { rows } = await get('delay', byNode);
    const nodes = rows.toSorted((a, b) => hasChange(b) - hasChange(a)).slice(0, CHARTED);
    const node = nodes.map(({ key }) => key.node).join(',');
    const series = node ? await get('delay', { ...byNode, node, step: wholeIntervals(range, 120) }) : undefined;
    return { nodes, series, left: rows.length - nodes.length };
  },
  () => false,
);
const plot = computed(() => loaded.data?.series && meansPlot(loaded.data.series, loaded.data.nodes, 0, changes));
const hint = computed(() => {
  const { nodes = [], left = 0 } = loaded.data ?? {};
  if (!plot.value || !nodes[0]) return undefined;
  const band = `Band: minimum to maximum${nodes.length > 1 ? ` of ${groupName(nodes[0])}` : ''}.`;
  const which = left ? ` at ${CHARTED} of ${CHARTED + left} nodes` : '';
  return `Mean from the encapsulating node${which}, per ${length(plot.value.step)}. ${band}`;
});
</script>

<template>
  <TitledCard :title="title" :hint="hint">
    <LoadState v-slot="{ data }" :of="loaded" what="the records">
      <template v-if="plot">
        <TimeChart :plot="plot" :label="`${title} over time: mean, minimum and maximum`" />
        <ChartLegend v-if="data.nodes.length > 1" :names="data.nodes.map(groupName)" :focus="0" />
      </template>
      <p v-else class="pd-faint">
        No record can be shown. Records expire before the totals do, and one with a negative delay counts only for links
        and clocks.
      </p>
    </LoadState>
  </TitledCard>
</template>
