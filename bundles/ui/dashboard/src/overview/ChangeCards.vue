<script setup lang="ts">
import { ref } from 'vue';
import type { Change, Range } from '../api/types';
import ViewLink from '../frame/ViewLink.vue';
import { toView } from '../state/address';
import { effectOf, figuresOf, lookOf, placeOf } from '../text/changes';
import { timeIn } from '../text/times';
import { counted, delay } from '../text/units';

const FIRST = 3;
const NAMED = 3;

const { range } = defineProps<{ changes: Change[]; range: Range }>();

const all = ref(false);

function when({ time, end, open }: Change): string {
  if (open) return `since ${timeIn(range, time)}, still open`;
  return end ? `${timeIn(range, time)} to ${timeIn(range, end)}, over` : `at ${timeIn(range, time)}`;
}

function who({ traffic }: Change): string {
  const shares = [traffic.communities, traffic.vrfs, traffic.prefixes].find((list) => list.length) ?? [];
  const names = shares
    .slice(0, NAMED)
    .map(({ value }) => value)
    .join(', ');
  return counted(traffic.flows, 'flow') + (names && `: ${names}`) + (shares.length > NAMED ? ' and more' : '');
}
</script>

<template>
  <section aria-label="Changes">
    <ul v-if="changes.length">
      <li v-for="change in all ? changes : changes.slice(0, FIRST)" :key="change.id">
        <ViewLink class="pd-card" :class="`pd-${lookOf(change).tone}`" :to="toView('path', { change: change.id })">
          <span
            ><b>{{ lookOf(change).sign }} {{ lookOf(change).label }}</b> {{ ' '
            }}<span class="pd-faint">{{ when(change) }}</span></span
          >
          <span class="pd-where pd-name">{{ placeOf(change) }}</span>
          <span class="pd-faint pd-name">{{ who(change) }}</span>
          <span class="pd-effect pd-number">
            <b>{{ effectOf(change) }}</b>
            <span class="pd-faint pd-small"
              >{{ delay(figuresOf(change).beforeMicros) }} → {{ delay(figuresOf(change).afterMicros) }}</span
            >
          </span>
        </ViewLink>
      </li>
    </ul>
    <p v-else class="pd-card">
      <b class="pd-good">✓ No change found.</b> No reroute, lasting rise or clock fault shows in this range. One that
      began earlier needs a longer range.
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
