<script setup lang="ts">
import { ref } from 'vue';
import type { Alarm } from '../api/types';
import CustomerLinks from '../frame/CustomerLinks.vue';
import ViewLink from '../frame/ViewLink.vue';
import { toView, withoutFilters } from '../state/address';
import { covering, toLink } from '../state/pages';
import { type Look, LOOKS } from '../text/changes';
import { dateTime, lasting } from '../text/times';

const PAGE = 10;
const KINDS: Record<Alarm['kind'], Look> = {
  objective: { label: 'Objective breached', sign: '✕', tone: 'bad' },
  shift: LOOKS.shift,
  path: LOOKS.path,
  clock: LOOKS.clock,
};

defineProps<{ alarms: Alarm[] }>();

const shown = ref(PAGE);

/** Every page that an alarm leads to shows all traffic, over the alarm's time. */
const context = ({ since, cleared }: Alarm) => ({ ...withoutFilters(), ...covering(since, cleared) });

const customersOf = ({ customers, customerNames }: Alarm) =>
  customers.map((filter) => ({ filter, name: customerNames[filter] }));

const age = ({ since, cleared }: Alarm) => lasting((cleared ? Date.parse(cleared) : Date.now()) - Date.parse(since));
</script>

<template>
  <ul>
    <li v-for="alarm in alarms.slice(0, shown)" :key="alarm.id" class="pd-alarm">
      <div>
        <h3 :class="`pd-${alarm.open ? KINDS[alarm.kind].tone : 'faint'}`">
          {{ KINDS[alarm.kind].sign }} {{ KINDS[alarm.kind].label }}
        </h3>
        <p class="pd-faint pd-small">{{ dateTime(alarm.since) }}</p>
        <p class="pd-faint pd-small">{{ alarm.open ? 'Open for' : 'Cleared after' }} {{ age(alarm) }}</p>
      </div>
      <div class="pd-story pd-name">
        <p>{{ alarm.summary }}</p>
        <p v-if="alarm.clearReason" class="pd-good">✓ Cleared, as {{ alarm.clearReason }}.</p>
        <CustomerLinks
          v-if="alarm.customers.length"
          :customers="customersOf(alarm)"
          :more="alarm.moreCustomers"
          :range="context(alarm)"
        />
      </div>
      <div class="pd-ways">
        <ViewLink v-if="alarm.linkId" :to="{ ...toLink(alarm.linkId), ...context(alarm) }">The link</ViewLink>
        <ViewLink v-if="alarm.changeId" :to="toView('path', { change: alarm.changeId, ...context(alarm) })"
          >Before and after</ViewLink
        >
        <ViewLink v-if="alarm.objective" :to="toView('report', { objective: alarm.objective, ...context(alarm) })"
          >Its report</ViewLink
        >
      </div>
    </li>
  </ul>
  <button v-if="shown < alarms.length" @click="shown += 4 * PAGE">Show more ({{ alarms.length - shown }})</button>
</template>

<style scoped>
.pd-alarm {
  display: grid;
  gap: 4px 20px;
  padding: 10px 0;
  border-top: 1px solid var(--rule);
}
.pd-story,
.pd-ways {
  display: grid;
  gap: 6px;
  align-content: start;
}
@media (min-width: 800px) {
  .pd-alarm {
    grid-template-columns: 180px 1fr 130px;
  }
  .pd-ways {
    justify-items: end;
  }
}
</style>
