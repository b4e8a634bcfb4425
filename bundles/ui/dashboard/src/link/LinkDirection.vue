<script setup lang="ts">
import { computed } from 'vue';
import type { Change, Link, Range } from '../api/types';
import KeyFigure from '../frame/KeyFigure.vue';
import TitledCard from '../frame/TitledCard.vue';
import { openChangeOn } from '../overview/network';
import { lookOf } from '../text/changes';
import { linkName, portsOf } from '../text/names';
import { timeIn } from '../text/times';
import { counted, delay } from '../text/units';

const { link, changes } = defineProps<{ link: Link; range: Range; changes: Change[]; idle: boolean }>();

const look = computed(() => {
  const change = openChangeOn(link, changes);
  return change && lookOf(change);
});
</script>

<template>
  <TitledCard
    :title="linkName(link)"
    :hint="[portsOf(link), counted(link.packets, 'packet')].filter(Boolean).join(' · ')"
  >
    <template #tools>
      <b v-if="idle">✕ Silent since {{ timeIn(range, link.lastSeen) }}</b>
      <b v-else-if="look" :class="`pd-${look.tone}`">{{ look.sign }} {{ look.label }}</b>
    </template>
    <dl class="pd-figures">
      <KeyFigure label="Latest" :tone="look?.tone">{{ delay(link.latestMicros) }}</KeyFigure>
      <KeyFigure label="Usual">{{ delay(link.usualMicros) }}</KeyFigure>
      <KeyFigure label="Peak">{{ delay(link.peakMicros) }}</KeyFigure>
      <KeyFigure label="Mean">{{ delay(link.hopMicros) }}</KeyFigure>
      <KeyFigure v-if="link.correctedMicros !== null" label="Mean, clock-corrected">{{
        delay(link.correctedMicros)
      }}</KeyFigure>
    </dl>
  </TitledCard>
</template>
