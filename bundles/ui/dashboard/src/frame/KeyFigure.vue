<script setup lang="ts">
defineProps<{ label: string; tone?: string }>();
</script>

<template>
  <div>
    <dt class="pd-faint pd-small">{{ label }}</dt>
    <dd class="pd-name" :class="tone && `pd-${tone}`"><slot /></dd>
  </div>
</template>

<style scoped>
dt {
  font-weight: 400;
}
dd {
  font-size: 22px;
  font-weight: 650;
  line-height: 1.3;
}
</style>
