<script setup lang="ts" generic="T">
import { type Loaded, refresh } from '../state/load';

defineProps<{ of: Loaded<T>; what: string }>();
defineSlots<{ default(props: { data: T }): unknown }>();
</script>

<template>
  <div class="pd-stack" :class="{ 'pd-stale': of.stale && (of.data || of.failure) }" :aria-busy="of.stale">
    <div v-if="of.failure" class="pd-card pd-message" role="alert">
      <h2 class="pd-bad">Could not load {{ what }}</h2>
      <p class="pd-name">{{ of.failure.message }}</p>
      <p class="pd-faint">{{ of.failure.advice }}</p>
      <button @click="refresh">Try again</button>
    </div>
    <slot v-else-if="of.data" :data="of.data" />
    <div v-else class="pd-card pd-message" role="status">
      <h2>Loading {{ what }}…</h2>
      <p class="pd-faint">If this takes long, choose a shorter range or add a filter.</p>
    </div>
  </div>
</template>

<style scoped>
.pd-stale {
  opacity: 0.45;
  transition: opacity 0.15s 0.15s;
  cursor: progress;
}
.pd-message {
  display: grid;
  gap: 6px;
  align-content: center;
  justify-items: center;
  padding: 48px 16px;
  text-align: center;
}
</style>
