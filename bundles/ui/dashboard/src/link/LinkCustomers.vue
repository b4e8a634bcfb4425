<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Change, Link } from '../api/types';
import CustomerMarks from '../frame/CustomerMarks.vue';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { toCustomer } from '../state/pages';
import { customerName, isFeltBy } from '../text/customers';
import { nodeName } from '../text/names';
import { count } from '../text/units';

const FIRST = 6;

const { directions, changes } = defineProps<{ directions: Link[]; changes: Change[] }>();

const all = ref(false);
const affected = (filter: string) => Number(changes.some((change) => isFeltBy(change, filter)));
const total = (filter: string) => directions.reduce((sum, link) => sum + Number(packets(link, filter) ?? 0), 0);
const customers = computed(() => {
  const byFilter = new Map(directions.flatMap((link) => link.customers ?? []).map((found) => [found.filter, found]));
  return [...byFilter.values()].sort(
    (a, b) => affected(b.filter) - affected(a.filter) || total(b.filter) - total(a.filter),
  );
});
const unlisted = computed(() => Math.max(...directions.map((link) => link.moreCustomers ?? 0)));
const packets = (link: Link, filter: string) => link.customers?.find((found) => found.filter === filter)?.packets;
</script>

<template>
  <TitledCard title="Who uses it" hint="Packets in this range">
    <table v-if="customers.length">
      <thead>
        <tr>
          <th>Customer</th>
          <th v-for="link in directions" :key="link.id" class="pd-number">To {{ nodeName(link.to) }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="customer in all ? customers : customers.slice(0, FIRST)" :key="customer.filter">
          <td class="pd-name">
            <ViewLink :to="toCustomer(customer.filter)">{{ customerName(customer) }}</ViewLink>
            {{ ' '
            }}<span v-if="customer.name" class="pd-faint pd-small">{{
              customerName({ filter: customer.filter })
            }}</span>
            <CustomerMarks :changes="changes" :filter="customer.filter" />
          </td>
          <td v-for="link in directions" :key="link.id" class="pd-number">
            {{ count(packets(link, customer.filter)) }}
          </td>
        </tr>
      </tbody>
    </table>
    <p v-else class="pd-faint">Its traffic has no community or VRF that names a customer.</p>
    <button v-if="customers.length > FIRST" :aria-expanded="all" @click="all = !all">
      {{ all ? 'Show fewer' : `Show all ${customers.length}` }}
    </button>
    <p v-if="unlisted" class="pd-faint">{{ count(unlisted) }} smaller customers are not listed.</p>
  </TitledCard>
</template>
