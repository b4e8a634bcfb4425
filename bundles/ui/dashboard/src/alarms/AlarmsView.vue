<script setup lang="ts">
import { computed } from 'vue';
import CaveatList from '../frame/CaveatList.vue';
import LoadState from '../frame/LoadState.vue';
import TitledCard from '../frame/TitledCard.vue';
import { option } from '../state/address';
import { useLiveLoad } from '../state/load';
import { dateTime, zone } from '../text/times';
import AlarmList from './AlarmList.vue';
import ObjectiveTable from './ObjectiveTable.vue';

const MAX_ALARMS = 1000;

const alarms = useLiveLoad((get) => get('alarms', { all: 'true', limit: MAX_ALARMS }));
const objectives = useLiveLoad((get) => get('objectives'));

const chosen = computed(() => alarms.data?.alarms.find(({ id }) => id === option('alarm')));
const others = computed(() => alarms.data?.alarms.filter((alarm) => alarm !== chosen.value) ?? []);
const open = computed(() => others.value.filter((alarm) => alarm.open));
const cleared = computed(() => others.value.filter((alarm) => !alarm.open));

const notes = computed(() => {
  const { enabled, problem, truncated } = alarms.data ?? {};
  return [
    !enabled && 'Alarms are switched off by the setting alarms.enabled.',
    problem,
    truncated && `Only the newest ${MAX_ALARMS} alarms are listed.`,
    option('alarm') && !chosen.value && 'The alarm that this address names is no longer kept.',
  ].filter((note) => typeof note === 'string');
});
</script>

<template>
  <LoadState v-slot="{ data }" :of="alarms" what="the alarms">
    <CaveatList :notes="notes" />
    <TitledCard v-if="chosen" title="This alarm"><AlarmList :alarms="[chosen]" /></TitledCard>
    <TitledCard
      :title="chosen ? 'Other open alarms' : 'Open alarms'"
      :hint="data.checked ? `Checked at ${dateTime(data.checked)} ${zone()}` : 'Not checked yet'"
    >
      <AlarmList v-if="open.length" :alarms="open" />
      <p v-else-if="data.enabled && data.checked && !data.problem" class="pd-good pd-strong">✓ None is open.</p>
      <p v-else class="pd-faint">None is known.</p>
    </TitledCard>
  </LoadState>
  <LoadState v-slot="{ data }" :of="objectives" what="the objectives">
    <ObjectiveTable :objectives="data.objectives" />
  </LoadState>
  <TitledCard v-if="cleared.length" title="Cleared alarms" hint="Newest first">
    <AlarmList :alarms="cleared" />
  </TitledCard>
</template>
