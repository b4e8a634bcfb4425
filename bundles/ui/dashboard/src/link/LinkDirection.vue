<script setup lang="ts">
import { computed } from 'vue';
import type { Change, Link, Range } from '../api/types';
import KeyFigure from '../frame/KeyFigure.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { openChangeOn } from '../overview/network';
import { effectOf, figuresText, isPartial, lookOf } from '../text/changes';
import { customersFilter, customersText } from '../text/customers';
import { linkName, portName, portsOf } from '../text/names';
import { timeIn } from '../text/times';
import { counted, delay } from '../text/units';

const { link, changes } = defineProps<{ link: Link; range: Range; changes: Change[]; idle: boolean }>();

const change = computed(() => openChangeOn(link, changes));
const look = computed(() => change.value && lookOf(change.value));
const member = computed(() => portName(change.value?.link?.from ?? null, 'egressPhysicalInterface'));
const filter = computed(() => change.value && customersFilter(change.value));
/** The link's means hardly show these. */
const hidden = computed(() => change.value && (change.value.kind === 'burst' || isPartial(change.value)));
</script>

<template>
  <TitledCard :title="linkName(link)">
    <template #tools>
      <b v-if="idle">✕ Silent since {{ timeIn(range, link.lastSeen) }}</b>
      <b v-else-if="look" :class="`pd-${look.tone}`">{{ look.sign }} {{ look.label }}</b>
    </template>
    <dl class="pd-figures">
      <KeyFigure label="Latest" :tone="hidden ? undefined : look?.tone">{{ delay(link.latestMicros) }}</KeyFigure>
      <KeyFigure label="Usual">{{ delay(link.usualMicros) }}</KeyFigure>
      <KeyFigure label="Peak">{{ delay(link.peakMicros) }}</KeyFigure>
      <KeyFigure label="Mean">{{ delay(link.hopMicros) }}</KeyFigure>
      <KeyFigure v-if="link.correctedMicros !== null" label="Corrected mean">{{
        delay(link.correctedMicros)
      }}</KeyFigure>
    </dl>
    <p v-if="change && hidden" class="pd-bad pd-name">
      <template v-if="change.kind === 'burst'">{{ effectOf(change) }} for the slowest packets.</template>
      <template v-else-if="member">{{ figuresText(change) }} on the member {{ member }} only.</template>
      <template v-else>
        {{ figuresText(change) }} for some traffic only<template v-if="filter"
          >: <ViewLink :to="filter" title="Filter by these customers">{{ customersText(change) }}</ViewLink></template
        >.
      </template>
    </p>
    <p class="pd-faint pd-small pd-name">
      {{ [portsOf(link), counted(link.packets, 'packet')].filter(Boolean).join(' · ') }}
    </p>
  </TitledCard>
</template>

<style scoped>
dl.pd-figures {
  column-gap: 22px;
  font-size: 20px;
}
dl :deep(dd) {
  font-size: inherit;
}
section p {
  margin-top: 6px;
}
</style>
