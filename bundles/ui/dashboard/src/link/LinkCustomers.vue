<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Link } from '../api/types';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { toCustomer } from '../state/pages';
import { customerName } from '../text/customers';
import { nodeName } from '../text/names';
import { count } from '../text/units';

const FIRST = 6;

const { directions } = defineProps<{ directions: Link[] }>();

const all = ref(false);
const customers = computed(() => [
  ...new Map(directions.flatMap((link) => link.customers ?? []).map((found) => [found.filter, found])).values(),
]);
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
