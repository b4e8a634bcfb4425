<script setup lang="ts">
import type { State } from '../api/types';

defineProps<{ state: State }>();

const LOOKS = { ok: ['pd-good', '✓ OK'], warning: ['pd-warn', '▲ Warning'], fault: ['pd-bad', '✕ Fault'] };
</script>

<template>
  <span class="pd-strong pd-number" :class="LOOKS[state][0]">{{ LOOKS[state][1] }}</span>
</template>
