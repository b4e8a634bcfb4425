<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import { asFailure, checkAccess, type Failure, removeObjective } from '../api/client';
import type { Objective } from '../api/types';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { refresh, useLoadOnce } from '../state/load';
import { filtersText, toCustomer } from '../state/pages';
import { trafficName } from '../text/customers';
import { length } from '../text/times';
import { delay, limitText } from '../text/units';
import ObjectiveForm from './ObjectiveForm.vue';

const STATES: Record<Objective['state'], [tone: string, words: string]> = {
  breached: ['bad', '✕ Breached'],
  failed: ['warn', '▲ Failed'],
  met: ['good', '✓ Met'],
  noData: ['faint', 'No traffic'],
  unchecked: ['faint', 'Not measured yet'],
};

defineProps<{ objectives: Objective[] }>();

const access = useLoadOnce(checkAccess);
const form = shallowRef<{ objective?: Objective }>();
const removing = ref<string>();
const failure = shallowRef<Failure>();

function saved() {
  form.value = undefined;
  refresh();
}

async function remove(name: string) {
  removing.value = undefined;
  failure.value = await removeObjective(name).then(() => undefined, asFailure);
  refresh();
}
</script>

<template>
  <TitledCard title="Objectives" hint="Limits on the delay from end to end">
    <template #tools>
      <button v-if="access.data" class="pd-primary" @click="form = {}">Add an objective</button>
      <span v-else-if="!access.stale" class="pd-faint pd-small">{{
        access.failure?.message ?? 'Only an admin can edit them.'
      }}</span>
    </template>
    <ObjectiveForm
      v-if="form"
      :key="form.objective?.name"
      :objective="form.objective"
      :taken="objectives.map(({ name }) => name)"
      @saved="saved"
      @cancelled="form = undefined"
    />
    <p v-if="failure" role="alert" class="pd-name">
      <b class="pd-bad">{{ failure.message }}</b> {{ failure.advice }}
    </p>
    <table v-if="objectives.length">
      <thead>
        <tr>
          <th v-for="name in ['State', 'Name', 'Traffic', 'Limit']" :key="name">{{ name }}</th>
          <th class="pd-number">Measured</th>
          <th v-if="access.data"><span class="pd-unseen">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="objective in objectives" :key="objective.name">
          <td class="pd-strong" :class="`pd-${STATES[objective.state][0]}`">{{ STATES[objective.state][1] }}</td>
          <th scope="row" class="pd-name pd-strong">{{ objective.name }}</th>
          <td class="pd-name">
            <ViewLink v-if="filtersText(objective.filters)" :to="toCustomer(filtersText(objective.filters))">{{
              trafficName(objective.filters, objective.names)
            }}</ViewLink>
            <template v-else>{{ trafficName({}) }}</template>
            <p v-if="objective.state === 'failed'" class="pd-warn pd-small">{{ objective.summary }}</p>
          </td>
          <td>{{ limitText(objective) }} over {{ length(objective.overMillis) }}</td>
          <td class="pd-number pd-strong">{{ delay(objective.valueMicros) }}</td>
          <td v-if="access.data" class="pd-number pd-actions">
            <template v-if="removing === objective.name">
              <button @click="removing = undefined">Keep</button>
              <button class="pd-bad" @click="remove(objective.name)">Yes, remove</button>
            </template>
            <template v-else>
              <button :aria-label="`Edit ${objective.name}`" @click="form = { objective }">Edit</button>
              <button :aria-label="`Remove ${objective.name}`" @click="removing = objective.name">Remove</button>
            </template>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-else class="pd-faint">
      There is none yet. An objective raises an alarm when some traffic is slower than its limit, and appears in the
      service report.
    </p>
  </TitledCard>
</template>

<style scoped>
.pd-actions {
  width: 210px;
}
.pd-actions button {
  margin-left: 6px;
}
</style>
