<script setup lang="ts">
import { seriesColour, seriesDashes } from '../state/theme';

defineProps<{ index: number }>();
</script>

<template>
  <svg width="28" height="8" aria-hidden="true">
    <path d="M0,4H28" stroke-width="2.5" :stroke="seriesColour(index)" :stroke-dasharray="seriesDashes(index).join()" />
  </svg>
</template>
