<script setup lang="ts">
import type { Change, Link, Links } from '../api/types';
import { intervals, withGaps } from '../charts/series';
import SparkLine from '../charts/SparkLine.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { toView } from '../state/address';
import { lookOf } from '../text/changes';
import { linkKey, linkName, portName } from '../text/names';
import { timeIn } from '../text/times';
import { delay } from '../text/units';
import { type Figure, openChangeOn } from './network';

const { worst, changes, isIdle } = defineProps<{
  worst: Links;
  changes: Change[];
  figure: Figure;
  isIdle: (link: Link) => boolean;
}>();

const COLUMNS = { latestMicros: 'Latest', hopMicros: 'Mean', peakMicros: 'Peak' };

const trend = (link: Link) =>
  withGaps(intervals(worst, worst.stepMillis ?? worst.intervalMillis), link.series ?? [], (point) => point.hopMicros);

function look(link: Link) {
  const change = openChangeOn(link, changes);
  return change && lookOf(change);
}

const remarks = (link: Link) =>
  [
    portName(link.from, 'egressInterface'),
    isIdle(link) && `silent since ${timeIn(worst, link.lastSeen)}`,
    link.hopMicros < 0 && 'clocks disagree',
    !link.direct && 'includes silent nodes',
    link.orderGuessed && 'order guessed',
  ]
    .filter(Boolean)
    .join(' · ');
</script>

<template>
  <TitledCard title="Worst links" hint="The delay that each adds">
    <table v-if="worst.links.length">
      <thead>
        <tr>
          <th>Link</th>
          <th>Trend</th>
          <th v-for="name in COLUMNS" :key="name" class="pd-number">{{ name }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="link in worst.links" :key="link.id">
          <td class="pd-name">
            <ViewLink :to="toView('path', { link: linkKey(link) })">{{ linkName(link) }}</ViewLink>
            <div class="pd-faint pd-small">
              <span v-if="look(link)" :class="`pd-${look(link)?.tone}`"
                >{{ look(link)?.sign }} {{ look(link)?.label }}{{ ' ' }}</span
              >{{ remarks(link) }}
            </div>
          </td>
          <td :class="`pd-${look(link)?.tone ?? 'faint'}`"><SparkLine :points="trend(link)" /></td>
          <td
            v-for="(_, name) in COLUMNS"
            :key="name"
            class="pd-number"
            :class="name === figure ? 'pd-strong' : 'pd-faint'"
          >
            {{ delay(link[name]) }}
          </td>
        </tr>
      </tbody>
    </table>
    <p v-else class="pd-faint">
      No two nodes report on the same flow, so no link is known. Export delay from transit nodes too.
    </p>
  </TitledCard>
</template>

<style scoped>
td {
  padding-block: 3px;
  line-height: 1.3;
}
</style>
