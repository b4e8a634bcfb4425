<script setup lang="ts">
defineProps<{ notes: string[] }>();
</script>

<template>
  <ul v-if="notes.length" class="pd-warn pd-name">
    <li v-for="note in new Set(notes)" :key="note"><b>Note:</b> {{ note }}</li>
  </ul>
</template>
