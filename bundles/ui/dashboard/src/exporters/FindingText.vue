<script setup lang="ts">
import type { Finding } from '../api/types';

defineProps<{ of: Finding }>();
</script>

<template>
  <p class="pd-name">{{ of.finding }}</p>
  <p v-if="of.advice" class="pd-name pd-faint"><b>What to do:</b> {{ of.advice }}</p>
</template>
