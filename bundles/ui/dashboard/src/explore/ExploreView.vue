<script setup lang="ts">
import { computed } from 'vue';
import type { Get } from '../api/client';
import type { Range } from '../api/types';
import ChartLegend from '../charts/ChartLegend.vue';
import TimeChart from '../charts/TimeChart.vue';
import CaveatList from '../frame/CaveatList.vue';
import LoadState from '../frame/LoadState.vue';
import NoData from '../frame/NoData.vue';
import OptionSelect from '../frame/OptionSelect.vue';
import TitledCard from '../frame/TitledCard.vue';
import { go, option, pinned, selection } from '../state/address';
import { showRangeOf, useLoad } from '../state/load';
import { dimensions } from '../state/shared';
import { download, toCsv } from '../text/csv';
import { groupName, heading } from '../text/names';
import { length, millisOf, MINUTE, stepFor, wholeIntervals } from '../text/times';
import { counted } from '../text/units';
import GroupTable from './GroupTable.vue';
import { groupId, meansPlot } from './plot';
import RecordList from './RecordList.vue';

const CHARTED = 6;
const POINTS = 150;
const SHORT_MILLIS = 30 * MINUTE;
const SORTS = { mean: 'Mean', max: 'Maximum', min: 'Minimum', packets: 'Packets' };
const STEPS = { '': 'Automatic', '1s': '1 s', '10s': '10 s', '1m': '1 min', '5m': '5 min', '1h': '1 h' };
const LIMITS = { 25: '25', 100: '100', 1000: '1,000' };

const groupBy = computed(() => (option('groupBy') ?? 'node').split(',').filter((name) => name !== 'none'));
const grouping = computed(() => ({ groupBy: groupBy.value.join(',') || undefined, sort: option('sort') ?? 'mean' }));
const limit = computed(() => option('limit') ?? '25');

/** In a short range, data that comes more often than each minute is charted in its own intervals. */
async function automaticStep(range: Range, get: Get): Promise<string> {
  const analysed = millisOf(range) <= SHORT_MILLIS && (await get('changes', pinned(range)).catch(() => undefined));
  return analysed && analysed.intervalMillis < MINUTE ? wholeIntervals(analysed, POINTS) : stepFor(range, POINTS);
}

const loaded = useLoad(
  () => [selection.value, grouping.value, limit.value, option('step')],
  async (get) => {
    const totals = await get('delay', { ...selection.value, ...grouping.value, limit: limit.value });
    const series = await get('delay', {
      ...pinned(totals),
      ...grouping.value,
      limit: CHARTED,
      step: option('step') ?? (await automaticStep(totals, get)),
    });
    return { range: totals, totals, series };
  },
);
showRangeOf(loaded);
// The analysis is slower than the chart, which is of use without it.
const changes = useLoad(
  () => selection.value,
  async (get) => (await get('changes', selection.value)).changes,
);

const charted = computed(() => loaded.data?.totals.rows.slice(0, CHARTED) ?? []);
const focus = computed(() =>
  Math.max(
    0,
    charted.value.findIndex((row) => groupId(row) === option('group')),
  ),
);
const focusName = computed(() => charted.value.slice(focus.value).map(groupName)[0]);
const plot = computed(
  () =>
    loaded.data && meansPlot(loaded.data.series, charted.value, focus.value, (!changes.stale && changes.data) || []),
);

const regroup = (names: string[]) => go({ groupBy: names.join(',') || 'none', group: null });

function addDimension(event: Event) {
  const select = event.target as HTMLSelectElement;
  regroup([...groupBy.value, select.value]);
  select.value = '';
}
</script>

<template>
  <div class="pd-row">
    <span class="pd-faint">Group by</span>
    <button
      v-for="name in groupBy"
      :key="name"
      class="pd-chip"
      :aria-label="`Stop grouping by ${heading(name)}`"
      @click="regroup(groupBy.filter((other) => other !== name))"
    >
      {{ heading(name) }} ×
    </button>
    <select aria-label="Add a dimension to group by" @change="addDimension">
      <option value="">Add…</option>
      <option v-for="name in dimensions.filter((name) => !groupBy.includes(name))" :key="name" :value="name">
        {{ heading(name) }}
      </option>
    </select>
    <OptionSelect class="pd-push" label="Highest" name="sort" :value="grouping.sort" :choices="SORTS" />
    <OptionSelect label="Interval" name="step" :value="option('step') ?? ''" :choices="STEPS" />
  </div>
  <LoadState v-slot="{ data }" :of="loaded" what="the delay">
    <template v-if="plot && data.totals.rows.length">
      <TitledCard
        title="Mean delay"
        :hint="`From the encapsulating node, per ${length(plot.step)}. Band: minimum to maximum of ${focusName}. Drag to zoom.`"
      >
        <template #tools
          ><button @click="download('pathdelay-series.csv', toCsv(data.series.rows))">Series as CSV</button></template
        >
        <TimeChart
          :plot="plot"
          :label="`Mean delay over time of ${counted(charted.length, 'group')}, with ${counted(plot.changes.length, 'change')} marked`"
        />
        <ChartLegend :names="charted.map(groupName)" :focus="focus" />
        <CaveatList v-if="changes.failure" :notes="[`Changes are not marked: ${changes.failure.message}`]" />
      </TitledCard>
      <TitledCard
        v-if="!option('records')"
        title="Groups"
        :hint="
          data.totals.truncated
            ? `The first ${data.totals.rows.length}; there are more.`
            : 'Means are weighted by packets.'
        "
      >
        <template #tools>
          <OptionSelect label="Rows" name="limit" :value="limit" :choices="LIMITS" />
          <button @click="download('pathdelay-groups.csv', toCsv(data.totals.rows))">Groups as CSV</button>
        </template>
        <GroupTable :totals="data.totals" :charted="charted.length" :focus="focus" />
      </TitledCard>
    </template>
    <NoData v-else-if="!option('records')" />
  </LoadState>
  <RecordList v-if="option('records')" />
</template>
