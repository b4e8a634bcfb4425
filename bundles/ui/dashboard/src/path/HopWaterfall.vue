<script setup lang="ts">
import { computed } from 'vue';
import type { Ends, Path } from '../api/types';
import CaveatList from '../frame/CaveatList.vue';
import ViewLink from '../frame/ViewLink.vue';
import { toLink, toNode } from '../state/pages';
import { seriesColour } from '../state/theme';
import { linkKey, nodeName, portsOf } from '../text/names';
import { delay } from '../text/units';
import { distinctLegs, type Leg, legsOf } from './hops';

/** All paths in `among` share one scale and one colour for each hop. */
const { path, among, blamed } = defineProps<{ path: Path; among: Path[]; blamed?: Ends | null }>();

const legs = computed(() => legsOf(path).filter((leg) => leg.from || leg.micros !== 0 || path.hops.length === 1));
const order = computed(() => distinctLegs(among).map(({ key }) => key));
/** The hop to blame, or else the slowest. */
const stressed = computed(() => {
  if (legs.value.length < 2) return undefined;
  const slowestFirst = legs.value.toSorted((a, b) => (b.micros ?? 0) - (a.micros ?? 0));
  return slowestFirst.find(({ key }) => blamed && key === linkKey(blamed)) ?? slowestFirst[0];
});

/** A bar ends at the node's cumulative delay, and is as long as its hop. */
const span = ({ to, micros }: Leg) => [to.cumulativeMicros ?? 0, (to.cumulativeMicros ?? 0) - (micros ?? 0)];
const scale = computed(() => {
  const ends = among.flatMap(legsOf).flatMap(span);
  const low = Math.min(0, ...ends);
  return { low, width: Math.max(...ends) - low || 1 };
});

function bar(leg: Leg) {
  const { low, width } = scale.value;
  return {
    marginLeft: `${((Math.min(...span(leg)) - low) / width) * 100}%`,
    width: `${(Math.abs(leg.micros ?? 0) / width) * 100}%`,
    color: seriesColour(Math.max(0, order.value.indexOf(leg.key))),
  };
}
</script>

<template>
  <table>
    <thead>
      <tr>
        <th class="pd-hop">Hop</th>
        <th class="pd-number pd-figure">Adds</th>
        <th><span class="pd-unseen">Waterfall</span></th>
        <th class="pd-number pd-figure">So far</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="leg in legs" :key="leg.key">
        <th scope="row" class="pd-name">
          <ViewLink
            :to="leg.from ? toLink(leg.key) : toNode(leg.to.node)"
            :class="{ 'pd-strong': leg === stressed }"
            :title="`${nodeName(leg.to)} is ${leg.to.node}`"
            >{{ leg.name }}</ViewLink
          >
          {{ ' ' }}<span v-if="leg.to.clocksDisagree" class="pd-odd pd-small">◷ clocks disagree</span>
          <span v-else-if="leg.to.afterSilentNodes" class="pd-warn pd-small">includes silent nodes</span>
          <div class="pd-faint pd-small">{{ portsOf(leg) }}</div>
        </th>
        <td class="pd-number" :class="{ 'pd-strong': leg === stressed }">{{ delay(leg.micros) }}</td>
        <td>
          <div
            v-if="leg.micros !== null"
            class="pd-bar"
            :class="{ 'pd-backwards': leg.micros < 0 }"
            :style="bar(leg)"
          />
        </td>
        <td class="pd-number">{{ delay(leg.to.cumulativeMicros) }}</td>
      </tr>
    </tbody>
  </table>
  <CaveatList :notes="path.notes" />
</template>

<style scoped>
table {
  table-layout: fixed;
}
tbody :is(th, td) {
  padding-block: 4px;
  line-height: 1.3;
}
.pd-hop {
  width: 26%;
}
.pd-figure {
  width: 80px;
}
th span {
  display: inline-block;
}
.pd-bar {
  min-width: 2px;
  height: 18px;
  border-radius: 3px;
  background: currentColor;
}
.pd-backwards {
  background: repeating-linear-gradient(45deg, currentColor 0 3px, transparent 3px 7px);
}
</style>
