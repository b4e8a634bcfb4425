<script setup lang="ts">
import type { Mark } from './network';

const MEANINGS: Record<Mark, [tone: string, words: string]> = {
  rose: ['bad', '▲ Delay rose'],
  was: ['bad', '△ Rose, and is over'],
  fell: ['good', '▼ Delay fell'],
  joined: ['info', '⇄ Rerouted onto'],
  left: ['ink', '✕ Fell silent'],
  clock: ['odd', '◷ Clocks disagree'],
};

defineProps<{ marks: (Mark | undefined)[] }>();
</script>

<template>
  <ul class="pd-row pd-small">
    <template v-for="([tone, words], mark) in MEANINGS" :key="mark">
      <li v-if="marks.includes(mark)" :style="{ color: `var(--${tone})` }">{{ words }}</li>
    </template>
  </ul>
</template>

<style scoped>
li {
  margin-right: 6px;
}
</style>
