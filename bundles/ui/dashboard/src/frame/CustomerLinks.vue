<script setup lang="ts">
import { ref } from 'vue';
import type { Edits } from '../state/address';
import { toCustomer } from '../state/pages';
import { type Customer, customerName } from '../text/customers';
import { count } from '../text/units';
import ViewLink from './ViewLink.vue';

const FIRST = 12;

defineProps<{ customers: Customer[]; more?: number; range?: Edits }>();

const all = ref(false);
</script>

<template>
  <ul class="pd-row">
    <li v-for="customer in all ? customers : customers.slice(0, FIRST)" :key="customer.filter">
      <ViewLink class="pd-name" :to="{ ...toCustomer(customer.filter), ...range }" :title="customer.filter">{{
        customerName(customer)
      }}</ViewLink>
    </li>
    <li v-if="!all && customers.length > FIRST">
      <button @click="all = true">Show all {{ customers.length }}</button>
    </li>
    <li v-else-if="more" class="pd-faint">and {{ count(more) }} more</li>
  </ul>
</template>

<style scoped>
ul.pd-row {
  gap: 4px 6px;
}
a {
  display: block;
  padding: 1px 10px;
  border: 1px solid var(--rule);
  border-radius: 12px;
}
</style>
