<script setup lang="ts">
import { toView } from '../state/address';
import { useLiveLoad } from '../state/load';
import { heading } from '../text/names';
import ViewLink from './ViewLink.vue';

const TABS = ['overview', 'alarms', 'path', 'explore', 'report', 'exporters'];
const MAX_COUNTED = 99;

defineProps<{ current: string }>();

const open = useLiveLoad((get) => get('alarms', { limit: MAX_COUNTED }));
</script>

<template>
  <nav aria-label="Views">
    <ViewLink v-for="name in TABS" :key="name" :to="toView(name)" :aria-current="name === current ? 'page' : undefined">
      {{ heading(name) }}
      <span v-if="name === 'alarms' && open.data?.alarms.length" class="pd-count" title="Open alarms"
        >{{ open.data.alarms.length }}{{ open.data.truncated ? '+' : '' }}</span
      >
    </ViewLink>
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-wrap: wrap;
}
a {
  padding: 14px 11px 11px;
  border-bottom: 3px solid transparent;
  color: var(--faint);
  font-weight: 600;
  outline-offset: -4px;
}
nav a:hover,
nav a[aria-current] {
  color: var(--ink);
  text-decoration: none;
}
nav a[aria-current] {
  border-color: var(--info);
}
.pd-count {
  padding: 1px 6px;
  border-radius: 10px;
  background: var(--bad);
  color: var(--card);
  font-size: 12px;
}
</style>
