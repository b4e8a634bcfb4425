<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { between, go, option, range } from '../state/address';
import { shownRange } from '../state/load';
import { bounds, dateTime, parseTyped, timeIn, zone } from '../text/times';

const PRESETS: Record<string, string> = {
  '15m': 'Last 15 minutes',
  '1h': 'Last hour',
  '6h': 'Last 6 hours',
  '24h': 'Last 24 hours',
  '7d': 'Last 7 days',
  '30d': 'Last 30 days',
  '90d': 'Last 90 days',
};

const preset = computed(() => (!option('to') && PRESETS[range.value.last ?? ''] ? range.value.last : ''));
const editing = ref(false);
const typed = reactive({ from: '', to: '' });
const inOrder = computed(() => parseTyped(typed.from) < parseTyped(typed.to));

const pick = (event: Event) => go({ last: (event.target as HTMLSelectElement).value, from: null, to: null });
const shown = (): [number, number] =>
  shownRange.value ? bounds(shownRange.value) : [Date.now() - 3_600_000, Date.now()];

function edit() {
  [typed.from = '', typed.to = ''] = shown().map((time) => dateTime(time).replace(' ', 'T'));
  editing.value = true;
}

function apply() {
  editing.value = false;
  go(between(parseTyped(typed.from), parseTyped(typed.to)));
}

function widen() {
  const [from, to] = shown();
  const end = Math.max(to, Math.min(Date.now(), to + (to - from) / 2));
  go(between(end - 2 * (to - from), end));
}
</script>

<template>
  <div class="pd-row">
    <select aria-label="Time range" :value="preset" @change="pick">
      <option value="" disabled>Custom range</option>
      <option v-for="(label, last) in PRESETS" :key="last" :value="last">{{ label }}</option>
    </select>
    <form v-if="editing" class="pd-row" @keydown.enter.prevent="inOrder && apply()" @keydown.esc="editing = false">
      <label>From <input v-model="typed.from" type="datetime-local" step="1" required /></label>
      <label>To <input v-model="typed.to" type="datetime-local" step="1" required /></label>
      <span v-if="!inOrder" class="pd-bad">From must be before To.</span>
    </form>
    <button :disabled="editing && !inOrder" title="Type a range" @click="editing ? apply() : edit()">
      <template v-if="editing">Apply</template>
      <template v-else-if="shownRange"
        >{{ dateTime(shownRange.from) }} to {{ timeIn(shownRange, shownRange.to) }} {{ zone() }}</template
      >
      <template v-else>Type a range</template>
    </button>
    <button :disabled="!shownRange" @click="widen">Zoom out</button>
    <button
      v-if="!option('to')"
      :disabled="!shownRange"
      title="Put these times in the address, so that a shared link keeps showing them"
      @click="go(between(...shown()))"
    >
      Pin times
    </button>
  </div>
</template>
