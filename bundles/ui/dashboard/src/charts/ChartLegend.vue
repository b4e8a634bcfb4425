<script setup lang="ts">
import LineSample from './LineSample.vue';

defineProps<{ names: string[]; focus?: number }>();
</script>

<template>
  <ul class="pd-row pd-small">
    <li v-for="(name, index) in names" :key="index" class="pd-name" :class="{ 'pd-strong': index === focus }">
      <LineSample :index="index" /> {{ name }}
    </li>
  </ul>
</template>

<style scoped>
ul.pd-row {
  gap: 4px 20px;
  margin: 8px 0 0 64px;
}
</style>
