<script setup lang="ts">
import type { Change, Link, Links } from '../api/types';
import { intervals, withGaps } from '../charts/series';
import SparkLine from '../charts/SparkLine.vue';
import ViewLink from '../frame/ViewLink.vue';
import { type Figure, openChangeOn } from '../overview/network';
import { toLink } from '../state/pages';
import { lookOf } from '../text/changes';
import { EVIDENCE } from '../text/evidence';
import { linkName, shortPortName } from '../text/names';
import { timeIn } from '../text/times';
import { delay } from '../text/units';

const { reply, changes, isIdle, detailed } = defineProps<{
  reply: Links;
  changes: Change[];
  figure: Figure;
  isIdle: (link: Link) => boolean;
  /** Adds the corrected delay, and how each link is known. */
  detailed?: boolean;
}>();

const COLUMNS = {
  latestMicros: 'Latest',
  hopMicros: 'Mean',
  ...(detailed && { correctedMicros: 'Corrected' }),
  peakMicros: 'Peak',
};

const trend = (link: Link) =>
  withGaps(intervals(reply, reply.stepMillis ?? reply.intervalMillis), link.series ?? [], (point) => point.hopMicros);

function look(link: Link) {
  const change = openChangeOn(link, changes);
  return change && lookOf(change);
}

/** Whether the clocks' offset is a tenth of the link's delay or more. */
const isSkewed = ({ hopMicros, correctedMicros }: Link) =>
  correctedMicros !== null && Math.abs(hopMicros - correctedMicros) > Math.abs(correctedMicros) / 10;

const remarks = (link: Link) =>
  [
    link.from?.egressInterface != null && `out ${shortPortName(link.from, 'egressInterface')}`,
    isIdle(link) && `silent since ${timeIn(reply, link.lastSeen)}`,
    link.clocksDisagree && 'clocks disagree',
    !detailed && isSkewed(link) && `corrected mean ${delay(link.correctedMicros)}`,
    !link.direct && 'not known to be neighbours',
    link.orderGuessed && 'order guessed',
    detailed && link.evidence.length && `known by ${link.evidence.map((kind) => EVIDENCE[kind][0]).join(', ')}`,
  ]
    .filter(Boolean)
    .join(' · ');
</script>

<template>
  <table v-if="reply.links.length">
    <thead>
      <tr>
        <th>Link</th>
        <th>Trend</th>
        <th v-for="name in COLUMNS" :key="name" class="pd-number">{{ name }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="link in reply.links" :key="link.id">
        <td class="pd-name">
          <ViewLink :to="toLink(link.id)">{{ linkName(link) }}</ViewLink>
          <div class="pd-faint pd-small">
            <span v-if="look(link)" :class="`pd-${look(link)?.tone}`"
              >{{ look(link)?.sign }} {{ look(link)?.label }}{{ remarks(link) && ' · ' }}</span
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
  <p v-else class="pd-faint">No link is known. The doctor, under Exporters, says what the routers should add.</p>
</template>

<style scoped>
td {
  padding-block: 3px;
  line-height: 1.3;
}
</style>
