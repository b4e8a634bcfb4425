<script setup lang="ts">
import { computed } from 'vue';
import type { Get, Query } from '../api/client';
import type { Change, DelayRow } from '../api/types';
import CustomerMarks from '../frame/CustomerMarks.vue';
import LoadState from '../frame/LoadState.vue';
import OptionSelect from '../frame/OptionSelect.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { CUSTOMER_KINDS, option } from '../state/address';
import { useLoad } from '../state/load';
import { toCustomer } from '../state/pages';

import { filterText, heading, valueName } from '../text/names';
import { delay } from '../text/units';

const LISTED = 6;
/** Unless the reader chooses, the first of these that records have. */
const USUAL = ['community', 'vrf', 'destination'];

const { query } = defineProps<{ query: Query; hint: string; changes: Change[] }>();

const chosen = computed(() => CUSTOMER_KINDS.find((kind) => kind === option('by')));

// A mean over all nodes would mix every distance from the entry. The highest node's is what the customer feels.
async function worstBy(by: string, get: Get): Promise<DelayRow[]> {
  const { rows } = await get('delay', { ...query, groupBy: `${by},node`, limit: 2000 });
  const worst = new Map<unknown, DelayRow>();
  for (const row of rows) if (row.key[by] !== null && !worst.has(row.key[by])) worst.set(row.key[by], row);
  return [...worst.values()].slice(0, LISTED);
}

const loaded = useLoad(
  () => [query, chosen.value],
  async (get) => {
    for (const by of chosen.value ? [chosen.value] : USUAL) {
      const rows = await worstBy(by, get);
      if (rows.length) return { by, rows };
    }
    return { by: chosen.value ?? 'community', rows: [] };
  },
  () => false,
);

const filterOf = (row: DelayRow, by: string) => `${by}=${filterText(row.key[by])}`;
</script>

<template>
  <TitledCard title="Worst customers" :hint="hint">
    <template #tools
      ><OptionSelect
        label="By"
        name="by"
        :value="chosen ?? loaded.data?.by ?? 'community'"
        :choices="Object.fromEntries(CUSTOMER_KINDS.map((name) => [name, heading(name)]))"
    /></template>
    <LoadState v-slot="{ data }" :of="loaded" what="the customers">
      <table v-if="data.rows.length">
        <thead>
          <tr>
            <th>{{ heading(data.by) }}</th>
            <th>Highest at</th>
            <th class="pd-number">Mean</th>
            <th class="pd-number">Maximum</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="row in data.rows" :key="valueName(row, data.by)">
            <td class="pd-name">
              <ViewLink :to="toCustomer(filterOf(row, data.by))" :title="String(row.key[data.by])">{{
                valueName(row, data.by)
              }}</ViewLink>
              <CustomerMarks :changes="changes" :filter="filterOf(row, data.by)" />
            </td>
            <td class="pd-name">{{ valueName(row, 'node') }}</td>
            <td class="pd-number pd-strong">{{ delay(row.meanMicros) }}</td>
            <td class="pd-number pd-faint">{{ delay(row.maxMicros) }}</td>
          </tr>
        </tbody>
      </table>
      <p v-else class="pd-faint">The slowest records have no such value. Choose another way to tell customers apart.</p>
    </LoadState>
  </TitledCard>
</template>

<style scoped>
:deep(select) {
  width: 140px;
}
</style>
