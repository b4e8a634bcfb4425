<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { DelayRecord } from '../api/types';
import LoadState from '../frame/LoadState.vue';
import OptionSelect from '../frame/OptionSelect.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { choice, selection } from '../state/address';
import { useLoad } from '../state/load';
import { download, toCsv } from '../text/csv';
import { heading, valueName } from '../text/names';
import { dateTime } from '../text/times';
import { ABSENT, count, delay } from '../text/units';

const LOADED = 1000;
const PAGE = 25;
const COLUMNS = ['node', 'egressInterface', 'source', 'destination'];
const TIMES = ['exportTime', 'start', 'end'];

const which = computed(() => choice('records', ['all', 'suspect']));
const query = computed(() => ({ ...selection.value, suspect: String(which.value === 'suspect'), limit: LOADED }));
// No refresh: the list would move under the reader.
const loaded = useLoad(
  () => query.value,
  (get) => get('records', query.value),
  () => false,
);
const shown = ref(PAGE);
const opened = ref<number>();
watch(
  () => loaded.data,
  () => (opened.value = undefined),
);

function facts(record: DelayRecord): [string, string | number][] {
  return [
    ...Object.keys(record.key).map((name): [string, string] => [
      name,
      valueName(record, name) + (record.names[name] ? ` (${record.key[name]})` : ''),
    ]),
    ['basisOfTheMean', heading(record.basis)],
    ...Object.entries(record.context).map(([name, value]): [string, string | number] => [
      name,
      value === null ? ABSENT : TIMES.includes(name) ? dateTime(value) : value,
    ]),
  ];
}
</script>

<template>
  <LoadState v-slot="{ data }" :of="loaded" what="the records">
    <TitledCard
      title="Records"
      :hint="data.truncated ? `The newest ${count(LOADED)}; zoom in for earlier ones.` : 'Newest first.'"
    >
      <template #tools>
        <ViewLink :to="{ records: null }">Back to the groups</ViewLink>
        <OptionSelect label="Show" name="records" :value="which" :choices="{ all: 'All', suspect: 'Suspect only' }" />
        <button :disabled="!data.records.length" @click="download('pathdelay-records.csv', toCsv(data.records))">
          Records as CSV
        </button>
      </template>
      <table v-if="data.records.length">
        <thead>
          <tr>
            <th>Time</th>
            <th v-for="name in COLUMNS" :key="name">{{ heading(name) }}</th>
            <th v-for="name in ['Mean', 'Minimum', 'Maximum', 'Packets', 'Details']" :key="name" class="pd-number">
              {{ name }}
            </th>
          </tr>
        </thead>
        <tbody v-for="(record, index) in data.records.slice(0, shown)" :key="index">
          <tr>
            <td>
              {{ dateTime(record.time) }}
              <div v-if="record.suspect" class="pd-bad pd-small">Suspect: {{ heading(record.suspect) }}</div>
            </td>
            <td v-for="name in COLUMNS" :key="name" class="pd-name">{{ valueName(record, name) }}</td>
            <td class="pd-number pd-strong">{{ delay(record.meanMicros) }}</td>
            <td class="pd-number">{{ delay(record.minMicros) }}</td>
            <td class="pd-number">{{ delay(record.maxMicros) }}</td>
            <td class="pd-number">{{ count(record.packets) }}</td>
            <td class="pd-number">
              <button :aria-expanded="opened === index" @click="opened = opened === index ? undefined : index">
                Context
              </button>
            </td>
          </tr>
          <tr v-if="opened === index">
            <td colspan="10">
              <dl class="pd-facts">
                <div v-for="[name, value] in facts(record)" :key="name">
                  <dt>{{ heading(name) }}</dt>
                  <dd>{{ value }}</dd>
                </div>
              </dl>
            </td>
          </tr>
        </tbody>
      </table>
      <p v-else class="pd-faint">No such records. Widen the range, or remove a filter.</p>
      <button v-if="shown < data.records.length" @click="shown += PAGE">Show more</button>
    </TitledCard>
  </LoadState>
</template>

<style scoped>
dl {
  padding: 12px;
  border-radius: 8px;
  background: var(--wash);
}
</style>
