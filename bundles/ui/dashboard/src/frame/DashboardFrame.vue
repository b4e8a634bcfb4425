<script setup lang="ts">
import { computed, onMounted, ref, watch, watchEffect } from 'vue';
import AlarmsView from '../alarms/AlarmsView.vue';
import CustomerView from '../customer/CustomerView.vue';
import ExploreView from '../explore/ExploreView.vue';
import ExportersView from '../exporters/ExportersView.vue';
import LinkView from '../link/LinkView.vue';
import NodeView from '../node/NodeView.vue';
import OverviewView from '../overview/OverviewView.vue';
import PathView from '../path/PathView.vue';
import ReportView from '../report/ReportView.vue';
import SearchBox from '../search/SearchBox.vue';
import { address, choice, followAddress, go } from '../state/address';
import { restoreFocus } from '../state/focus';
import { refresh, useLoad } from '../state/load';
import { dimensions, notice } from '../state/shared';
import { dark, flipTheme, followTheme } from '../state/theme';
import { inUtc, localZone } from '../text/times';
import FilterBar from './FilterBar.vue';
import RangePicker from './RangePicker.vue';
import ViewTabs from './ViewTabs.vue';

const VIEWS = {
  overview: { component: OverviewView, ranged: true, filtered: true },
  alarms: { component: AlarmsView, ranged: false, filtered: false },
  path: { component: PathView, ranged: true, filtered: true },
  explore: { component: ExploreView, ranged: true, filtered: true },
  report: { component: ReportView, ranged: true, filtered: false },
  exporters: { component: ExportersView, ranged: false, filtered: false },
  customer: { component: CustomerView, ranged: true, filtered: false },
  link: { component: LinkView, ranged: true, filtered: true },
  node: { component: NodeView, ranged: true, filtered: true },
};
type View = keyof typeof VIEWS;

followAddress();
followTheme();
const standalone = !window.VRouter;
const view = computed(() => choice('view', Object.keys(VIEWS) as [View, ...View[]]));

const root = ref<HTMLElement>();
const body = ref<HTMLElement>();
const keepFocus = () => root.value && body.value && restoreFocus(root.value, body.value);
onMounted(keepFocus);
watch(address, keepFocus, { flush: 'post' });
watch(view, () => root.value && root.value.getBoundingClientRect().top < 0 && root.value.scrollIntoView());

const description = useLoad(
  () => null,
  (get) => get('openapi.json'),
  () => !dimensions.value.length,
);
watchEffect(() => (dimensions.value = description.data?.components.schemas.Dimension.enum ?? []));

const setZone = (event: Event) => go({ zone: (event.target as HTMLSelectElement).value || null });
</script>

<template>
  <div ref="root" class="pathdelay" :class="{ 'pd-dark': dark }">
    <header class="pd-row pd-screen-only">
      <h1>
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path class="pd-info" d="M0 1h5v4H0zM12 11h4v4h-4z" />
          <path class="pd-bad" d="M4 6h9v4H4z" />
        </svg>
        Path Delay
      </h1>
      <ViewTabs :current="view" />
      <SearchBox />
      <select aria-label="Time zone" :value="inUtc() && localZone() !== 'UTC' ? 'UTC' : ''" @change="setZone">
        <option value="">{{ localZone() }}</option>
        <option v-if="localZone() !== 'UTC'">UTC</option>
      </select>
      <button v-if="standalone" @click="flipTheme">{{ dark ? 'Light' : 'Dark' }}</button>
      <button @click="refresh">Refresh</button>
    </header>
    <div ref="body" class="pd-stack pd-body" tabindex="-1">
      <div v-if="VIEWS[view].ranged" class="pd-row pd-screen-only">
        <RangePicker />
        <FilterBar v-if="VIEWS[view].filtered" class="pd-push" />
      </div>
      <div v-if="notice.length" class="pd-card pd-row pd-screen-only" role="status">
        <div class="pd-name">
          <p v-for="line in notice" :key="line">{{ line }}</p>
        </div>
        <button class="pd-push" @click="notice = []">Dismiss</button>
      </div>
      <component :is="VIEWS[view].component" />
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
  margin-right: 8px;
  font-size: 17px;
  font-weight: 700;
}
@media (max-width: 700px) {
  header {
    padding-block: 8px;
  }
}
h1 svg {
  width: 18px;
  fill: currentColor;
}
.pd-body:focus-visible {
  outline: none;
}
.pd-body {
  max-width: 1800px;
  margin: auto;
  padding: 14px 20px 20px;
}
</style>
