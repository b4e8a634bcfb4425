<script setup lang="ts">
import { ref } from 'vue';
import type { Change, Range } from '../api/types';
import ViewLink from '../frame/ViewLink.vue';
import { toView } from '../state/address';
import { effectOf, figuresText, lookOf, placeOf, spanOf } from '../text/changes';
import { customersText } from '../text/customers';

const FIRST = 3;

defineProps<{ changes: Change[]; range: Range }>();

const all = ref(false);
</script>

<template>
  <section aria-label="Changes">
    <ul v-if="changes.length">
      <li v-for="change in all ? changes : changes.slice(0, FIRST)" :key="change.id">
        <ViewLink class="pd-card" :class="`pd-${lookOf(change).tone}`" :to="toView('path', { change: change.id })">
          <span
            ><b>{{ lookOf(change).sign }} {{ lookOf(change).label }}</b> {{ ' '
            }}<span class="pd-when pd-faint">{{ spanOf(change, range) }}</span></span
          >
          <span class="pd-where pd-name">{{ placeOf(change) }}</span>
          <span class="pd-faint pd-name">{{ customersText(change) }}</span>
          <span class="pd-effect pd-number">
            <b>{{ effectOf(change) }}</b>
            <span class="pd-faint pd-small">{{ figuresText(change) }}</span>
          </span>
        </ViewLink>
      </li>
    </ul>
    <p v-else class="pd-card">
      <b class="pd-good">✓ No change found.</b> No reroute, rise, burst or clock fault shows in this range.
    </p>
    <button v-if="changes.length > FIRST" :aria-expanded="all" @click="all = !all">
      {{ all ? 'Show fewer' : `Show all ${changes.length} changes` }}
    </button>
  </section>
</template>

<style scoped>
ul {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr));
  gap: 14px;
}
li > a.pd-card {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 0 12px;
  height: 100%;
  padding-block: 10px;
  border-left: 5px solid;
  text-decoration: none;
}
li > a.pd-card:hover {
  background: var(--wash);
}
.pd-when {
  display: inline-block;
}
.pd-where {
  color: var(--ink);
  font-size: 17px;
  font-weight: 650;
}
.pd-effect {
  display: grid;
  grid-area: 1 / 2 / 4;
  align-content: center;
}
.pd-effect b {
  font-size: 26px;
  line-height: 1.2;
}
button {
  margin-top: 8px;
}
</style>
