<script setup lang="ts">
import { computed } from 'vue';
import type { Point } from './series';

const { points } = defineProps<{ points: Point[] }>();

// The scale includes 0, so that jitter looks small. "h0" draws a point between two gaps.
const line = computed(() => {
  const values = points.map(([, micros]) => micros ?? 0);
  const low = Math.min(0, ...values);
  const height = Math.max(0, ...values) - low || 1;
  return points
    .map(([, micros], index) => {
      const place = `${2 + (index * 76) / Math.max(1, points.length - 1)},${20 - (((micros ?? 0) - low) * 18) / height}`;
      return micros === null ? '' : points[index - 1]?.[1] == null ? `M${place}h0` : `L${place}`;
    })
    .join('');
});
</script>

<template>
  <svg width="80" height="22" aria-hidden="true"><path :d="line" /></svg>
</template>

<style scoped>
svg {
  display: block;
  fill: none;
  stroke: currentColor;
  stroke-width: 1.6;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
