<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Doctor, Status } from '../api/types';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { toView, withoutFilters } from '../state/address';
import { heading } from '../text/names';
import { dateTime } from '../text/times';
import { ABSENT, count, counted } from '../text/units';
import FindingText from './FindingText.vue';
import { funnelOf } from './funnel';
import StateBadge from './StateBadge.vue';

const PAGE = 25;
const RANK = { fault: 0, warning: 1, ok: 2 };

const { status, doctor } = defineProps<{ status: Status; doctor?: Doctor }>();

const nameOf = (node: string) => status.exporters.find(({ address }) => address === node)?.name ?? node;
const routersBehind = (address: string) => status.exporters.filter(({ relay }) => relay === address).length;

const search = ref('');
const shown = ref(PAGE);
const columns = computed(() => funnelOf(status.exporters.map(({ counters }) => counters)));
const rows = computed(() => {
  const verdicts = new Map(doctor?.exporters.map((verdict) => [verdict.address, verdict]));
  return status.exporters
    .filter(({ address, name, relay }) =>
      `${address} ${name ?? ''} ${relay ?? ''}`.toLowerCase().includes(search.value.trim().toLowerCase()),
    )
    .map((exporter) => ({
      ...exporter,
      state: verdicts.get(exporter.address)?.state,
      findings: verdicts.get(exporter.address)?.findings ?? [],
      drops: Object.keys(status.problemCounters).filter((name) => exporter.counters[name]),
    }))
    .sort((a, b) => RANK[a.state ?? 'ok'] - RANK[b.state ?? 'ok']);
});
</script>

<template>
  <TitledCard title="Exporters" :hint="`${counted(status.exporters.length, 'exporter')}, those in trouble first`">
    <template #tools
      ><input v-model="search" type="search" aria-label="Find an exporter" placeholder="Find an exporter"
    /></template>
    <table v-if="rows.length">
      <thead>
        <tr>
          <th>State</th>
          <th>Exporter</th>
          <th>Last seen</th>
          <th v-for="name in columns" :key="name" class="pd-number">{{ heading(name) }}</th>
          <th class="pd-findings">Drops and findings</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows.slice(0, shown)" :key="row.address">
          <td>
            <StateBadge v-if="row.state" :state="row.state" /><template v-else>{{ ABSENT }}</template>
          </td>
          <td class="pd-name">
            <ViewLink :to="toView('explore', { ...withoutFilters(), node: row.address, groupBy: 'egressInterface' })">{{
              row.name ?? row.address
            }}</ViewLink>
            <div v-if="row.name" class="pd-faint pd-small">{{ row.address }}</div>
            <div v-if="row.relay" class="pd-faint pd-small">via {{ nameOf(row.relay) }}</div>
            <div v-if="routersBehind(row.address)" class="pd-faint pd-small">
              Relay; its counts include those of {{ counted(routersBehind(row.address), 'router') }}
            </div>
          </td>
          <td>{{ dateTime(row.lastSeen) }}</td>
          <td v-for="name in columns" :key="name" class="pd-number">{{ count(row.counters[name] ?? 0) }}</td>
          <td class="pd-findings">
            <p v-for="name in row.drops" :key="name" class="pd-bad" :title="status.problemCounters[name]">
              {{ heading(name) }}: {{ count(row.counters[name]) }}
            </p>
            <FindingText
              v-for="finding in row.findings.filter(({ state }) => state !== 'ok')"
              :key="finding.finding"
              :of="finding"
            />
            <p class="pd-faint pd-small pd-name">
              {{ row.findings.flatMap(({ state, finding }) => (state === 'ok' ? [finding] : [])).join(' · ') }}
            </p>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-else-if="status.exporters.length" class="pd-faint">No exporter matches. Clear the search.</p>
    <p v-else class="pd-faint">
      No exporter has been heard from. Follow the doctor's advice above, or upload a capture.
    </p>
    <button v-if="shown < rows.length" @click="shown += 4 * PAGE">Show more</button>
  </TitledCard>
</template>

<style scoped>
td {
  vertical-align: top;
}
.pd-findings {
  width: 40%;
  padding-left: 24px;
}
</style>
