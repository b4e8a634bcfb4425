<script setup lang="ts">
import { type Edits, go, href } from '../state/address';

const { to } = defineProps<{ to: Edits }>();

function follow(event: MouseEvent) {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(to);
}
</script>

<template>
  <a :href="href(to)" @click="follow"><slot /></a>
</template>
