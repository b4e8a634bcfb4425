<script setup lang="ts">
import { computed } from 'vue';
import LoadState from '../frame/LoadState.vue';
import PageTitle from '../frame/PageTitle.vue';
import { hasOwnRange, option, range } from '../state/address';
import { showRangeOf, useLoad } from '../state/load';
import { customerName } from '../text/customers';
import { bounds, zone } from '../text/times';
import CustomerAnswer from './CustomerAnswer.vue';
import CustomerPaths from './CustomerPaths.vue';

const who = computed(() => option('who') ?? '');

const loaded = useLoad(
  () => [who.value, range.value, hasOwnRange.value, zone()],
  async (get) => {
    // The cheapest reply that has the range as the server reads it.
    const shown = await get('records', { ...range.value, zone: 'UTC', limit: 1 });
    const [from, to] = bounds(shown);
    // Unless the reader chose a range, explain looks back as far as it needs to, as it does in the shell.
    const last = hasOwnRange.value ? `${to - from}ms` : undefined;
    const answer = await get('explain', { customer: who.value, at: shown.to, last, zone: zone() });
    return { range: { from: shown.from, to: shown.to }, answer };
  },
);
showRangeOf(loaded);
</script>

<template>
  <LoadState v-slot="{ data }" :of="loaded" what="the customer's answer">
    <PageTitle
      kind="Customer"
      :title="data.answer.name ?? customerName({ filter: data.answer.customer })"
      :detail="customerName({ filter: data.answer.customer })"
    />
    <CustomerAnswer v-for="part in data.answer.parts" :key="part.traffic" :part="part" :range="data.range" />
    <CustomerPaths
      v-for="part in data.answer.parts"
      :key="`paths ${part.traffic}`"
      :part="part"
      :range="data.range"
      :several="data.answer.parts.length > 1"
    />
    <div v-if="!data.answer.parts.length" class="pd-card pd-name" role="status">
      <h2>No traffic of this customer was measured in this range</h2>
      <p class="pd-faint">Choose a longer range, or search for another customer.</p>
    </div>
  </LoadState>
</template>
