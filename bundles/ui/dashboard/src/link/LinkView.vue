<script setup lang="ts">
import { computed } from 'vue';
import type { Link } from '../api/types';
import ChartLegend from '../charts/ChartLegend.vue';
import { linesPlot } from '../charts/lines';
import { intervals, withGaps } from '../charts/series';
import TimeChart from '../charts/TimeChart.vue';
import CaveatList from '../frame/CaveatList.vue';
import ChangeList from '../frame/ChangeList.vue';
import LoadState from '../frame/LoadState.vue';
import PageTitle from '../frame/PageTitle.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import NodeView from '../node/NodeView.vue';
import { idleTest } from '../overview/network';
import { filters, option, pinned, selection, toView } from '../state/address';
import { showRangeOf, useLoad } from '../state/load';
import { byUrgency } from '../text/changes';
import { linkKey, linkName, nodeName } from '../text/names';
import { length, analysisStep } from '../text/times';
import BurstChart from './BurstChart.vue';
import { concerns, directionsOf, findLink, parallelTo } from './directions';
import LinkCustomers from './LinkCustomers.vue';
import LinkDirection from './LinkDirection.vue';
import LinkEvidence from './LinkEvidence.vue';
import LinkMembers from './LinkMembers.vue';

const MAX_ITEMS = 10_000;

const loaded = useLoad(
  () => [selection.value, option('link')],
  async (get) => {
    const all = await get('links', { ...selection.value, limit: MAX_ITEMS });
    const found = findLink(all.links, option('link') ?? '');
    if (!found) {
      // An alarm can name the way up to a node, which is no link.
      const { changes } = await get('changes', { ...pinned(all), limit: MAX_ITEMS });
      return {
        range: all,
        upTo: changes.find(({ link }) => link?.id === option('link') && !link?.from)?.link?.to.node,
      };
    }
    const ids = directionsOf(found, all.links).map(({ id }) => id);
    const [detail, { changes }] = await Promise.all([
      get('links', { ...pinned(all), id: ids.join(','), step: analysisStep(all, 120) }),
      get('changes', { ...pinned(all), limit: MAX_ITEMS }),
    ]);
    const link = findLink(detail.links, found.id) ?? found;
    const directions = directionsOf(link, detail.links);
    return {
      range: all,
      link,
      directions,
      step: detail.stepMillis ?? detail.intervalMillis,
      parallel: parallelTo(link, all.links),
      changes: changes.filter((change) => directions.some((one) => concerns(change, one))).sort(byUrgency),
    };
  },
);
showRangeOf(loaded);

const burstsOn = ({ id }: Link) =>
  loaded.data?.changes?.filter(({ kind, link }) => kind === 'burst' && link?.id === id) ?? [];

const plot = computed(() => {
  if (!loaded.data?.link) return undefined;
  const { range, step, directions, changes } = loaded.data;
  const lines = directions.map((link) => ({
    name: linkName(link),
    points: withGaps(intervals(range, step), link.series ?? [], (point) => point.hopMicros),
    usual: link.usualMicros,
  }));
  return linesPlot(range, step, lines, changes);
});
</script>

<template>
  <LoadState v-slot="{ data }" :of="loaded" what="the link">
    <template v-if="data.link && plot">
      <PageTitle
        kind="Link"
        :title="data.link.from ? `${nodeName(data.link.from)} ↔ ${nodeName(data.link.to)}` : linkName(data.link)"
      >
        <ViewLink :to="toView('path', { link: linkKey(data.link) })">Paths over this link</ViewLink>
      </PageTitle>
      <CaveatList :notes="data.range.notes" />
      <div class="pd-halves">
        <LinkDirection
          v-for="link in data.directions"
          :key="link.id"
          :link="link"
          :range="data.range"
          :changes="data.changes"
          :idle="idleTest(data.range)(link)"
        />
        <TitledCard v-if="data.link.from && data.directions.length === 1" title="The other direction">
          <p class="pd-faint">
            No {{ Object.keys(filters).length ? 'such' : '' }} traffic was measured in that direction in this range.
          </p>
        </TitledCard>
      </div>
      <div class="pd-columns">
        <div class="pd-stack">
          <TitledCard
            title="Delay that the link adds"
            :hint="`Mean per ${length(plot.step)}. Thin lines are the usual levels. Drag to zoom.`"
          >
            <TimeChart :plot="plot" label="The delay of each direction over time" />
            <ChartLegend :names="data.directions.map(linkName)" />
          </TitledCard>
          <template v-for="link in data.directions" :key="link.id">
            <BurstChart v-if="burstsOn(link).length" :link="link" :range="data.range" :changes="burstsOn(link)" />
            <LinkMembers v-if="link.members.length" :link="link" :changes="data.changes" />
          </template>
          <ChangeList :changes="data.changes" :range="data.range" />
        </div>
        <div class="pd-stack">
          <LinkCustomers :directions="data.directions" :changes="data.changes" />
          <LinkEvidence :link="data.link" :nodes="data.range.nodes" :parallel="data.parallel" />
        </div>
      </div>
    </template>
    <NodeView v-else-if="data.upTo" :router="data.upTo" />
    <div v-else class="pd-card" role="status">
      <h2>That link carried no measured traffic in this range</h2>
      <p class="pd-faint">Zoom out, remove a filter, or search for one of its nodes.</p>
    </div>
  </LoadState>
</template>
