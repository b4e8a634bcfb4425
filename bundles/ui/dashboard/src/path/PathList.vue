<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Change, Path, Range } from '../api/types';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { effectOf, lookOf, placeOf } from '../text/changes';
import { nodeName, routeName } from '../text/names';
import { timeIn } from '../text/times';
import { counted, delay } from '../text/units';

const LISTED = 100;

const { paths } = defineProps<{
  paths: Path[];
  changes: Change[];
  range: Range;
  chosen?: Path | Change;
  link?: string;
}>();

const search = ref('');
const found = computed(() =>
  paths.filter(({ hops }) =>
    `${routeName(hops)} ${hops.map(({ node }) => node).join(' ')}`
      .toLowerCase()
      .includes(search.value.trim().toLowerCase()),
  ),
);

const ends = ({ hops }: Path) => hops.filter((_, index) => index === 0 || index === hops.length - 1);
const way = ({ hops, flows }: Path) =>
  counted(flows, 'flow') + (hops.length > 2 ? ` by ${hops.slice(1, -1).map(nodeName).join(', ')}` : '');
</script>

<template>
  <div class="pd-stack">
    <TitledCard v-if="changes.length" title="Changes" hint="Before and after">
      <ul class="pd-changes">
        <li v-for="change in changes" :key="change.id">
          <ViewLink :to="{ change: change.id, path: null, move: null }" :aria-current="change === chosen || undefined">
            <span class="pd-name">
              <b :class="`pd-${lookOf(change).tone}`">{{ lookOf(change).sign }} {{ lookOf(change).label }}</b>
              {{ timeIn(range, change.time) }}<br />{{ placeOf(change) }}
            </span>
            <b class="pd-number">{{ effectOf(change) }}</b>
          </ViewLink>
        </li>
      </ul>
    </TitledCard>
    <TitledCard title="Paths" hint="Slowest first">
      <template #tools
        ><input v-model="search" type="search" aria-label="Find paths by node" placeholder="Node" size="9"
      /></template>
      <p v-if="link" class="pd-faint pd-name">
        Only those over {{ link }}. <ViewLink :to="{ link: null }">Show all</ViewLink>
      </p>
      <ul>
        <li v-for="path in found.slice(0, LISTED)" :key="path.id">
          <ViewLink :to="{ path: path.id, change: null, move: null }" :aria-current="path === chosen || undefined">
            <span class="pd-name"
              >{{ routeName(ends(path)) }}<br /><span class="pd-faint pd-small">{{ way(path) }}</span></span
            >
            <b class="pd-number">{{ delay(path.totalMicros) }}</b>
          </ViewLink>
        </li>
      </ul>
      <p v-if="found.length > LISTED" class="pd-faint">{{ found.length - LISTED }} more. Type a node to find them.</p>
      <p v-else-if="!found.length" class="pd-faint">No path matches.</p>
    </TitledCard>
  </div>
</template>

<style scoped>
ul {
  max-height: 520px;
  overflow-y: auto;
}
.pd-changes {
  max-height: 240px;
}
li a {
  display: flex;
  gap: 10px;
  justify-content: space-between;
  padding: 5px 8px;
  line-height: 1.3;
  border-left: 3px solid transparent;
  color: var(--ink);
  text-decoration: none;
  outline-offset: -2px;
}
li a:hover,
li a[aria-current] {
  background: var(--wash);
}
li a[aria-current] {
  border-color: var(--info);
}
</style>
