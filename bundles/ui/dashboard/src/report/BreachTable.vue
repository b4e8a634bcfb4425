<script setup lang="ts">
import { computed } from 'vue';
import type { Breach, ObjectiveReport, Range } from '../api/types';
import CaveatList from '../frame/CaveatList.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { withoutFilters } from '../state/address';
import { covering, toHop } from '../state/pages';
import { trafficName } from '../text/customers';
import { linkName } from '../text/names';
import { bounds, dateTime, lasting, length, millisOf } from '../text/times';
import { count, delay, limitText } from '../text/units';

const { objective, range } = defineProps<{ objective: ObjectiveReport; range: Range }>();

const minute = (time: string) => dateTime(time).replace(/:00$/, '');

function place(breach: Breach) {
  const [from, to] = bounds(range);
  const share = (millis: number) => `${(100 * millis) / (to - from)}%`;
  // A brief breach at the very end must stay in sight.
  return { left: `min(${share(Date.parse(breach.from) - from)}, 100% - 3px)`, width: share(millisOf(breach)) };
}

const notes = computed(() => {
  const { problem, truncated, intervals, measuredIntervals, breaches } = objective;
  return [
    problem,
    !problem &&
      measuredIntervals > 0 &&
      measuredIntervals < intervals &&
      `Left out for lack of measured traffic: ${count(intervals - measuredIntervals)} of ${count(intervals)} intervals.`,
    truncated && `Only ${count(breaches.length)} breaches are listed. The share covers them all.`,
  ].filter((note) => typeof note === 'string');
});
</script>

<template>
  <TitledCard
    :title="objective.name"
    :hint="`${trafficName(objective.filters, objective.names)} · ${limitText(objective)} in each interval of ${length(objective.intervalMillis)}`"
  >
    <div class="pd-stack">
      <template v-if="objective.breaches.length">
        <div aria-hidden="true">
          <div class="pd-timeline">
            <i v-for="breach in objective.breaches" :key="breach.from" :style="place(breach)" />
          </div>
          <div class="pd-row pd-faint pd-small">
            {{ minute(range.from) }} <span class="pd-push">{{ minute(range.to) }}</span>
          </div>
        </div>
        <table>
          <thead>
            <tr>
              <th>Breach from</th>
              <th>To</th>
              <th class="pd-number">Lasted</th>
              <th class="pd-number">Worst</th>
              <th class="pd-blame">Hop to blame</th>
              <th class="pd-number">It added</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="breach in objective.breaches" :key="breach.from">
              <td>{{ minute(breach.from) }}</td>
              <td>{{ minute(breach.to) }}</td>
              <td class="pd-number">{{ lasting(millisOf(breach)) }}</td>
              <td class="pd-number pd-strong">{{ delay(breach.worstMicros) }}</td>
              <td class="pd-blame pd-name">
                <ViewLink
                  v-if="breach.link"
                  :to="{ ...toHop(breach.link), ...withoutFilters(), ...covering(breach.from, breach.to) }"
                  >{{ linkName(breach.link) }}</ViewLink
                >
                <span v-else class="pd-faint">Not known</span>
              </td>
              <td class="pd-number">
                {{ delay(breach.link?.afterMicros) }}
                <span v-if="breach.link?.beforeMicros != null" class="pd-faint"
                  >(was {{ delay(breach.link.beforeMicros) }})</span
                >
              </td>
            </tr>
          </tbody>
        </table>
      </template>
      <p v-else-if="objective.measuredIntervals" class="pd-good pd-strong">✓ Met in every measured interval.</p>
      <p v-else-if="!objective.problem" class="pd-faint">No such traffic was measured in this range.</p>
      <CaveatList :notes="notes" />
    </div>
  </TitledCard>
</template>

<style scoped>
.pd-timeline {
  position: relative;
  height: 14px;
  overflow: hidden;
  border: 1px solid var(--rule);
  border-radius: 4px;
  background: var(--wash);
  print-color-adjust: exact;
}
i {
  position: absolute;
  min-width: 3px;
  height: 100%;
  background: var(--bad);
}
.pd-blame {
  padding-left: 24px;
}
</style>
