<script setup lang="ts">
import { computed } from 'vue';
import type { Change } from '../api/types';
import { lookOf } from '../text/changes';
import { isFeltBy } from '../text/customers';

const { changes, filter } = defineProps<{ changes: Change[]; filter: string }>();

const looks = computed(() => new Set(changes.filter((change) => isFeltBy(change, filter)).map(lookOf)));
</script>

<template>
  <span v-for="look in looks" :key="look.label" class="pd-small" :class="`pd-${look.tone}`"
    >{{ look.sign }} {{ look.label }}</span
  >
</template>

<style scoped>
span {
  display: inline-block;
  margin-left: 8px;
}
</style>
