<script setup lang="ts">
import type { Delay, DelayRow } from '../api/types';
import LineSample from '../charts/LineSample.vue';
import ViewLink from '../frame/ViewLink.vue';
import { type Edits, go } from '../state/address';

import { filterText, groupName, heading, valueName } from '../text/names';
import { count, delay } from '../text/units';
import { groupId } from './plot';

defineProps<{ totals: Delay; charted: number; focus: number }>();

const only = (row: DelayRow): Edits =>
  Object.fromEntries(Object.entries(row.key).map(([name, value]) => [name, filterText(value)]));
</script>

<template>
  <table>
    <thead>
      <tr>
        <th class="pd-narrow">Band</th>
        <th v-for="name in totals.groupBy" :key="name">{{ heading(name) }}</th>
        <th
          v-for="name in ['Mean', 'Minimum', 'Maximum', 'Packets', 'Records', 'Drill down']"
          :key="name"
          class="pd-number"
        >
          {{ name }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(row, index) in totals.rows" :key="groupId(row)">
        <td>
          <label v-if="index < charted">
            <input
              type="radio"
              name="pd-band"
              :checked="index === focus"
              :aria-label="`Show the band of ${groupName(row)}`"
              @change="go({ group: groupId(row) })"
            />
            <LineSample :index="index" />
          </label>
        </td>
        <td v-for="name in totals.groupBy" :key="name" class="pd-name">
          {{ valueName(row, name) }} <span v-if="row.names[name]" class="pd-faint pd-small">{{ row.key[name] }}</span>
        </td>
        <td class="pd-number pd-strong">{{ delay(row.meanMicros) }}</td>
        <td class="pd-number">{{ delay(row.minMicros) }}</td>
        <td class="pd-number">{{ delay(row.maxMicros) }}</td>
        <td class="pd-number">{{ count(row.packets) }}</td>
        <td class="pd-number">{{ count(row.records) }}</td>
        <td class="pd-number">
          <ViewLink :to="only(row)">Filter</ViewLink> ·
          <ViewLink :to="{ ...only(row), records: 'all' }">Records</ViewLink>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.pd-narrow {
  width: 68px;
}
input {
  min-height: 0;
  margin: 0;
}
</style>
