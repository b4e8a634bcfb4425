<script setup lang="ts">
import { computed } from 'vue';
import LoadState from '../frame/LoadState.vue';
import TitledCard from '../frame/TitledCard.vue';
import { useLoad } from '../state/load';
import { heading } from '../text/names';
import { dateTime, zone } from '../text/times';
import { count } from '../text/units';
import CaptureUpload from './CaptureUpload.vue';
import ExporterTable from './ExporterTable.vue';
import FindingText from './FindingText.vue';
import { funnelOf } from './funnel';
import StateBadge from './StateBadge.vue';

const status = useLoad(
  () => null,
  (get) => get('status'),
  () => true,
);
const doctor = useLoad(
  () => null,
  (get) => get('doctor'),
  () => true,
);

const problems = computed(() =>
  Object.entries(status.data?.problemCounters ?? {}).filter(([name]) => status.data?.counters[name]),
);
</script>

<template>
  <div class="pd-split">
    <LoadState v-slot="{ data }" :of="status" what="the counters">
      <TitledCard title="What arrives" :hint="`Since ${dateTime(data.since)} ${zone()}`">
        <dl class="pd-funnel">
          <div v-for="name in [...funnelOf([data.counters]), 'storedRecords']" :key="name">
            <dt class="pd-faint">{{ heading(name) }}</dt>
            <dd>{{ count(data.counters[name] ?? 0) }}</dd>
          </div>
        </dl>
      </TitledCard>
      <TitledCard title="What is dropped, and why">
        <table v-if="problems.length">
          <tbody>
            <tr v-for="[name, reason] in problems" :key="name">
              <th scope="row" class="pd-strong">{{ heading(name) }}</th>
              <td class="pd-number pd-bad pd-strong">{{ count(data.counters[name]) }}</td>
              <td>{{ reason }}</td>
            </tr>
          </tbody>
        </table>
        <p v-else class="pd-faint">Nothing has been dropped.</p>
      </TitledCard>
    </LoadState>
    <LoadState v-slot="{ data }" class="pd-doctor" :of="doctor" what="the doctor's advice">
      <TitledCard title="Doctor" hint="Each stage that a record passes">
        <table>
          <tbody>
            <tr v-for="(stage, index) in data.stages" :key="index">
              <td><StateBadge :state="stage.state" /></td>
              <th scope="row" class="pd-strong">{{ heading(stage.name) }}</th>
              <td><FindingText :of="stage" /></td>
            </tr>
          </tbody>
        </table>
      </TitledCard>
    </LoadState>
    <CaptureUpload />
  </div>
  <ExporterTable v-if="status.data" :status="status.data" :doctor="doctor.data" />
</template>

<style scoped>
.pd-split {
  display: grid;
  gap: 14px;
}
.pd-doctor > * {
  flex: 1;
}
@media (min-width: 1000px) {
  .pd-split {
    grid-template: auto 1fr / 1fr 1fr;
  }
  .pd-doctor {
    grid-area: 1 / 2 / 3;
  }
}
.pd-funnel {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(135px, 1fr));
  gap: 8px 16px;
  align-items: end;
}
dd {
  font-size: 24px;
  font-weight: 650;
}
th,
td {
  vertical-align: top;
}
</style>
