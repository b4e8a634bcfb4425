<script setup lang="ts">
import type { ObjectiveReport } from '../api/types';
import LoadState from '../frame/LoadState.vue';
import PageTitle from '../frame/PageTitle.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { between, go, option, range, toView } from '../state/address';
import { showRangeOf, useLoad } from '../state/load';
import { download } from '../text/csv';
import { trafficName } from '../text/customers';
import { dateTime, lastMonth, lasting, millisOf, zone } from '../text/times';
import { ABSENT, count, limitText, percent } from '../text/units';
import BreachTable from './BreachTable.vue';
import { breachesCsv, summaryCsv } from './tables';

// No refresh: a long range is costly, and the figures should hold still while they are read.
const loaded = useLoad(
  () => [range.value, option('objective')],
  async (get) => ({ range: await get('report', { ...range.value, zone: 'UTC', objective: option('objective') }) }),
  () => false,
);
showRangeOf(loaded);

const print = () => window.print();
const toneOf = ({ metShare }: ObjectiveReport) => (metShare === 1 ? 'good' : 'bad');
const timeInBreach = ({ breaches }: ObjectiveReport) =>
  breaches.length ? lasting(breaches.reduce((sum, breach) => sum + millisOf(breach), 0)) : ABSENT;
</script>

<template>
  <LoadState v-slot="{ data: { range: report } }" class="pd-report" :of="loaded" what="the report">
    <PageTitle
      kind="Path Delay"
      title="Service report"
      :detail="`${dateTime(report.from)} to ${dateTime(report.to)} ${zone()}`"
    >
      <button @click="go(between(...lastMonth()))">Previous month</button>
      <template v-if="report.objectives.length">
        <button @click="download('pathdelay-report.csv', summaryCsv(report))">Summary as CSV</button>
        <button @click="download('pathdelay-breaches.csv', breachesCsv(report))">Breaches as CSV</button>
        <button class="pd-primary" @click="print">Print</button>
      </template>
    </PageTitle>
    <template v-if="report.objectives.length">
      <TitledCard
        title="Summary"
        hint="An interval counts if it had traffic, and is met if its delay was within the limit."
      >
        <template #tools>
          <ViewLink v-if="option('objective')" class="pd-screen-only" :to="{ objective: null }"
            >All objectives</ViewLink
          >
        </template>
        <table>
          <thead>
            <tr>
              <th v-for="name in ['Objective', 'Traffic', 'Limit']" :key="name">{{ name }}</th>
              <th v-for="name in ['Met', 'Intervals met', 'Breaches', 'In breach']" :key="name" class="pd-number">
                {{ name }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="objective in report.objectives" :key="objective.name">
              <th scope="row" class="pd-strong">
                <ViewLink :to="{ objective: objective.name }">{{ objective.name }}</ViewLink>
              </th>
              <td class="pd-name">{{ trafficName(objective.filters, objective.names) }}</td>
              <td>{{ limitText(objective) }}</td>
              <td v-if="!objective.measuredIntervals" colspan="4" class="pd-number pd-faint">Not measured</td>
              <template v-else
                ><td class="pd-number pd-strong" :class="`pd-${toneOf(objective)}`">
                  {{ percent(objective.metShare) }}
                </td>
                <td class="pd-number">
                  {{ count(objective.metIntervals) }} of {{ count(objective.measuredIntervals) }}
                </td>
                <td class="pd-number">
                  {{ count(objective.breaches.length) }}{{ objective.truncated ? ' or more' : '' }}
                </td>
                <td class="pd-number">
                  {{ timeInBreach(objective) }}{{ objective.truncated ? ' or more' : '' }}
                </td></template
              >
            </tr>
          </tbody>
        </table>
      </TitledCard>
      <BreachTable
        v-for="objective in report.objectives"
        :key="objective.name"
        :objective="objective"
        :range="report"
      />
    </template>
    <div v-else class="pd-card" role="status">
      <h2>There is no objective to report on</h2>
      <p>
        <ViewLink :to="toView('alarms')">Add one under Alarms</ViewLink>. The report also covers the time before it was
        added.
      </p>
    </div>
  </LoadState>
</template>
