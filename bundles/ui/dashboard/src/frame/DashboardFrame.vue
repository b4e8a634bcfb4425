<script setup lang="ts">
import { computed, watchEffect } from 'vue';
import ExploreView from '../explore/ExploreView.vue';
import ExportersView from '../exporters/ExportersView.vue';
import OverviewView from '../overview/OverviewView.vue';
import PathView from '../path/PathView.vue';
import { choice, followAddress, go, toView } from '../state/address';
import { refresh, useLoad } from '../state/load';
import { dimensions, notice } from '../state/shared';
import { dark, flipTheme, followTheme } from '../state/theme';
import { heading } from '../text/names';
import { inUtc, localZone } from '../text/times';
import FilterBar from './FilterBar.vue';
import RangePicker from './RangePicker.vue';
import ViewLink from './ViewLink.vue';

const VIEWS = { overview: OverviewView, path: PathView, explore: ExploreView, exporters: ExportersView };

followAddress();
followTheme();
const standalone = !window.VRouter;
const view = computed(() => choice('view', ['overview', 'path', 'explore', 'exporters']));
const description = useLoad(
  () => null,
  (get) => get('openapi.json'),
  () => !dimensions.value.length,
);
watchEffect(() => (dimensions.value = description.data?.components.schemas.Dimension.enum ?? []));

const setZone = (event: Event) => go({ zone: (event.target as HTMLSelectElement).value || null });
</script>

<template>
  <div class="pathdelay" :class="{ 'pd-dark': dark }">
    <header class="pd-row">
      <h1>
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path class="pd-info" d="M0 1h5v4H0zM12 11h4v4h-4z" />
          <path class="pd-bad" d="M4 6h9v4H4z" />
        </svg>
        Path Delay
      </h1>
      <nav aria-label="Views">
        <ViewLink
          v-for="(_, name) in VIEWS"
          :key="name"
          :to="toView(name)"
          :aria-current="name === view ? 'page' : undefined"
          >{{ heading(name) }}</ViewLink
        >
      </nav>
      <label class="pd-push">
        Time zone
        <select :value="inUtc() && localZone() !== 'UTC' ? 'UTC' : ''" @change="setZone">
          <option value="">{{ localZone() }}</option>
          <option v-if="localZone() !== 'UTC'">UTC</option>
        </select>
      </label>
      <button v-if="standalone" @click="flipTheme">{{ dark ? 'Light' : 'Dark' }}</button>
      <button @click="refresh">Refresh</button>
    </header>
    <div class="pd-stack pd-body">
      <div v-if="view !== 'exporters'" class="pd-row">
        <RangePicker />
        <FilterBar class="pd-push" />
      </div>
      <div v-if="notice.length" class="pd-card pd-row" role="status">
        <div class="pd-name">
          <p v-for="line in notice" :key="line">{{ line }}</p>
        </div>
        <button class="pd-push" @click="notice = []">Dismiss</button>
      </div>
      <component :is="VIEWS[view]" />
    </div>
  </div>
</template>

<style scoped>
header {
  padding: 0 20px;
  border-bottom: 1px solid var(--rule);
  background: var(--card);
}
h1 {
  display: flex;
  gap: 8px;
  align-items: center;
  margin-right: 20px;
  font-size: 17px;
  font-weight: 700;
}
h1 svg {
  width: 18px;
  fill: currentColor;
}
nav {
  display: flex;
}
nav a {
  padding: 14px 14px 11px;
  border-bottom: 3px solid transparent;
  color: var(--faint);
  font-weight: 600;
  text-decoration: none;
  outline-offset: -4px;
}
nav a:hover,
nav a[aria-current] {
  color: var(--ink);
}
nav a[aria-current] {
  border-color: var(--info);
}
.pd-body {
  max-width: 1800px;
  margin: auto;
  padding: 14px 20px 20px;
}
</style>
