<script setup lang="ts">
import { between, filters, toView, withoutFilters } from '../state/address';
import { useLoad } from '../state/load';
import { dateTime } from '../text/times';
import ViewLink from './ViewLink.vue';

const newest = useLoad(
  () => filters.value,
  async (get) =>
    (await get('records', { ...filters.value, from: '1970-01-01T00:00:00Z', to: '2200-01-01T00:00:00Z', limit: 1 }))
      .records[0]?.time,
);

const hourUpTo = (time: string) => between(Date.parse(time) - 3_540_000, Date.parse(time) + 60_000);
</script>

<template>
  <div class="pd-card" role="status">
    <h2>No delay was measured in this range</h2>
    <p v-if="newest.data">
      The newest record is from {{ dateTime(newest.data) }}.
      <ViewLink :to="hourUpTo(newest.data)">Show that hour</ViewLink>.
    </p>
    <p v-if="Object.keys(filters).length">
      The filters may be too narrow. <ViewLink :to="withoutFilters()">Remove them</ViewLink>.
    </p>
    <p><ViewLink :to="toView('exporters')">See what arrives from the exporters, or upload a capture</ViewLink>.</p>
  </div>
</template>

<style scoped>
div {
  display: grid;
  gap: 6px;
  text-align: center;
}
h2 {
  margin-top: 32px;
}
p:last-child {
  margin-bottom: 32px;
}
</style>
