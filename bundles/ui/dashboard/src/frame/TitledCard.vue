<script setup lang="ts">
defineProps<{ title: string; hint?: string }>();
</script>

<template>
  <section class="pd-card" :aria-label="title">
    <div class="pd-row pd-head">
      <h2 class="pd-name">{{ title }}</h2>
      <span v-if="hint" class="pd-faint pd-small">{{ hint }}</span>
      <div class="pd-row pd-push"><slot name="tools" /></div>
    </div>
    <div class="pd-content"><slot /></div>
  </section>
</template>

<style scoped>
.pd-head {
  min-height: 30px;
  margin-bottom: 6px;
}
h2 {
  font-size: 15px;
}
.pd-content {
  position: relative;
  margin: -4px;
  padding: 4px;
  overflow-x: auto;
}
</style>
