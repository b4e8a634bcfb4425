<script setup lang="ts">
defineProps<{ kind: string; title: string; detail?: string }>();
</script>

<template>
  <div class="pd-row">
    <div class="pd-name">
      <p class="pd-faint pd-small">{{ kind }}</p>
      <h2>
        {{ title }} <span v-if="detail && detail !== title" class="pd-faint">{{ detail }}</span>
      </h2>
    </div>
    <div class="pd-row pd-push pd-screen-only"><slot /></div>
  </div>
</template>

<style scoped>
h2 {
  font-size: 22px;
  line-height: 1.25;
}
span {
  margin-left: 6px;
  font-size: 14px;
  font-weight: 400;
}
</style>
