<script setup lang="ts">
import { computed } from 'vue';
import type { ExplainedTraffic, Range } from '../api/types';
import KeyFigure from '../frame/KeyFigure.vue';
import ViewLink from '../frame/ViewLink.vue';
import { hasOwnRange } from '../state/address';
import { covering, toHop } from '../state/pages';
import { linkName } from '../text/names';
import { timeIn } from '../text/times';
import { delay, difference } from '../text/units';

const { part } = defineProps<{ part: ExplainedTraffic; range: Range }>();

const burst = computed(() => part.link?.burstMicros ?? null);
const slower = computed(
  () => burst.value !== null || (part.beforeMicros !== null && (part.nowMicros ?? 0) > part.beforeMicros),
);
const onSome = computed(() => part.since && part.affectedFlows > 0 && part.affectedFlows < part.flows);
const tone = computed(() => (part.since === null ? 'good' : slower.value ? 'bad' : 'info'));
const widened = computed(() => (part.since && !hasOwnRange.value ? covering(part.since, null) : {}));
</script>

<template>
  <section class="pd-card pd-stack" :style="{ borderLeftColor: `var(--${tone})` }" aria-label="Answer">
    <div class="pd-name">
      <p v-for="line in part.lines" :key="line">{{ line }}</p>
    </div>
    <dl class="pd-figures">
      <KeyFigure :label="onSome ? 'Now, affected flows' : 'Now'">{{ delay(part.nowMicros) }}</KeyFigure>
      <template v-if="part.since">
        <KeyFigure label="Before">{{ delay(part.beforeMicros) }}</KeyFigure>
        <KeyFigure v-if="burst !== null" label="Slowest packets" :tone="tone">{{ difference(0, burst) }}</KeyFigure>
        <KeyFigure v-else label="Change" :tone="tone">{{ difference(part.beforeMicros, part.nowMicros) }}</KeyFigure>
        <KeyFigure label="Since">{{ timeIn(range, part.since) }}</KeyFigure>
      </template>
      <KeyFigure
        v-if="part.link"
        :label="!part.link.from ? 'Hop unknown' : part.since ? 'Hop to blame' : 'Slowest hop'"
      >
        <ViewLink :to="{ ...toHop(part.link), ...widened }">{{ linkName(part.link) }}</ViewLink>
      </KeyFigure>
    </dl>
  </section>
</template>

<style scoped>
section.pd-card {
  border-left-width: 5px;
}
p:first-child {
  margin-bottom: 4px;
  font-size: 18px;
  font-weight: 650;
}
</style>
