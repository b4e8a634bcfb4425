<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { Link } from '../api/types';
import ViewLink from '../frame/ViewLink.vue';
import { toLink, toNode } from '../state/pages';
import { linkName, nodeName } from '../text/names';
import { delay } from '../text/units';
import { layOut } from './layout';
import MapLegend from './MapLegend.vue';
import type { Edge, Figure, Network } from './network';
import { type DrawnEdge, sceneOf } from './scene';
import { useViewport } from './viewport';

const { network, figure } = defineProps<{ network: Network; figure: Figure }>();

const canvas = ref<Element>();
const { view, project, show, reset, zoomBy, listeners } = useViewport(canvas);

// As text, so that new figures on the same network cause no new layout.
const shape = computed(() =>
  JSON.stringify([
    network.nodes.map(({ node }) => node),
    network.edges.map(({ from, to }) => [from, to].sort()).sort(),
  ]),
);
const places = computed(() => layOut(...(JSON.parse(shape.value) as [string[], string[][]])));
const placeOf = (node: string) => places.value.get(node) ?? { x: 0.5, y: 0.5 };

const search = ref('');
const sought = computed(
  () => network.nodes.find((endpoint) => [endpoint.node, nodeName(endpoint)].includes(search.value.trim()))?.node,
);
watch(sought, (node) => node && show(placeOf(node), Math.max(1.5, Math.sqrt(network.nodes.length / 12))));

const scene = computed(() => sceneOf(network, (node) => project(placeOf(node)), view.width, view.height, sought.value));

const corrected = ({ correctedMicros }: Link) =>
  correctedMicros === null ? '' : `, corrected mean ${delay(correctedMicros)}`;
const details = (edge: Edge) =>
  edge.links.map((link) => `${linkName(link)}: ${delay(link[figure])}${corrected(link)}`).join('\n');
const line = ({ a, b }: DrawnEdge) => `M${a.x},${a.y}L${b.x},${b.y}`;
const arrow = ({ a, b, thickness }: DrawnEdge) =>
  `translate(${b.x},${b.y}) rotate(${(Math.atan2(b.y - a.y, b.x - a.x) * 180) / Math.PI}) translate(-7) scale(${0.7 + thickness / 10})`;
</script>

<template>
  <div class="pd-map" :class="{ 'pd-crowded': scene.crowded }">
    <svg
      ref="canvas"
      tabindex="0"
      role="group"
      aria-label="Map of the network. When it is zoomed, the arrow keys move it."
      :class="{ 'pd-zoomed': view.zoom > 1 }"
      v-on="listeners"
    >
      <g
        v-for="drawn in scene.edges.toReversed()"
        :key="drawn.edge.link.id"
        class="pd-edge"
        :class="[`pd-${drawn.edge.mark ?? 'plain'}`, { 'pd-indirect': !drawn.edge.link.direct }]"
      >
        <title>{{ details(drawn.edge) }}</title>
        <path class="pd-reach" :d="line(drawn)" />
        <path class="pd-wire" :d="line(drawn)" :stroke-width="drawn.edge.mark === 'left' ? 2 : drawn.thickness" />
        <path
          v-if="!scene.crowded && ['rose', 'joined', 'was', 'fell'].includes(drawn.edge.mark ?? '')"
          class="pd-arrow"
          d="M0,0L-14,7V-7z"
          :transform="arrow(drawn)"
        />
      </g>
      <g
        v-for="node in scene.nodes"
        :key="node.endpoint.node"
        class="pd-node"
        :class="{ 'pd-sought': node.endpoint.node === sought }"
      >
        <title>{{ nodeName(node.endpoint) }} ({{ node.endpoint.node }})</title>
        <circle :cx="node.x" :cy="node.y" :r="scene.crowded ? 3 : 7" />
      </g>
      <template v-for="{ endpoint, label, text } in scene.nodes" :key="endpoint.node">
        <ViewLink v-if="label" :to="toNode(endpoint.node)" tabindex="-1">
          <text class="pd-place" :x="label.x" :y="label.y">{{ text }}</text>
        </ViewLink>
      </template>
      <template v-for="{ edge, label, anchor } in scene.edges" :key="edge.link.id">
        <ViewLink
          v-if="label"
          :to="toLink(edge.link.id)"
          class="pd-label"
          :class="`pd-${edge.mark ?? 'plain'}`"
          :aria-label="`${linkName(edge.link)}: ${edge.label}`"
        >
          <title>{{ details(edge) }}</title>
          <path v-if="anchor" :d="`M${label.x},${label.y}L${anchor.x},${anchor.y}`" stroke="currentColor" />
          <rect
            :x="label.x - label.width / 2"
            :y="label.y - label.height / 2"
            :width="label.width"
            :height="label.height"
            :rx="label.height / 2"
          />
          <text :x="label.x" :y="label.y">{{ edge.label }}</text>
        </ViewLink>
      </template>
    </svg>
    <div class="pd-row">
      <MapLegend :marks="network.edges.map(({ mark }) => mark)" />
      <input
        v-model="search"
        class="pd-push"
        list="pd-nodes"
        aria-label="Find a node"
        placeholder="Find a node"
        size="11"
      />
      <datalist id="pd-nodes">
        <option v-for="endpoint in network.nodes" :key="endpoint.node" :value="nodeName(endpoint)" />
      </datalist>
      <button aria-label="Enlarge the map" @click="zoomBy(1.6)">+</button>
      <button aria-label="Shrink the map" :disabled="view.zoom === 1" @click="zoomBy(1 / 1.6)">−</button>
      <button :disabled="view.zoom === 1" @click="reset">Fit</button>
    </div>
    <p v-if="scene.crowded" class="pd-faint pd-small">
      Only changed and slow links are labelled. Enlarge the map, or find a node, to see the others.
    </p>
  </div>
</template>

<style scoped>
.pd-map {
  display: flex;
  flex-direction: column;
}
svg {
  flex: auto;
  width: 100%;
  height: max(440px, 100vh - 350px);
  max-height: 900px;
  user-select: none;
}
.pd-zoomed {
  cursor: grab;
  touch-action: none;
}
.pd-plain,
.pd-left {
  color: var(--wire);
}
.pd-rose,
.pd-was {
  color: var(--bad);
}
.pd-fell {
  color: var(--good);
}
.pd-joined {
  color: var(--info);
}
.pd-clock {
  color: var(--odd);
}
.pd-wire {
  stroke: currentColor;
}
.pd-reach {
  stroke: transparent;
  stroke-width: 12;
}
.pd-arrow {
  fill: currentColor;
  stroke: var(--card);
}
.pd-indirect .pd-wire {
  stroke-dasharray: 12 3;
}
.pd-left .pd-wire {
  stroke: var(--ink);
  stroke-dasharray: 6 6;
}
.pd-clock .pd-wire {
  stroke-dasharray: 2 4;
}
.pd-crowded .pd-plain .pd-wire {
  opacity: 0.5;
}
.pd-rose .pd-reach {
  stroke: currentColor;
  stroke-width: 26;
  stroke-linecap: round;
  opacity: 0.16;
}
circle {
  fill: var(--card);
  stroke: var(--ink);
  stroke-width: 2.5;
}
.pd-crowded circle {
  stroke: var(--faint);
  stroke-width: 1.2;
}
.pd-sought circle {
  fill: var(--info);
}
text {
  font-size: 12px;
  text-anchor: middle;
  dominant-baseline: central;
  fill: var(--ink);
}
.pd-place {
  font-weight: 650;
  paint-order: stroke;
  stroke: var(--card);
  stroke-width: 4;
  stroke-linejoin: round;
}
.pd-label rect {
  fill: currentColor;
  stroke: var(--card);
  stroke-width: 1.5;
}
.pd-label text {
  fill: var(--card);
  font-weight: 700;
}
.pd-label:is(.pd-plain, .pd-left, .pd-was, .pd-fell) rect {
  fill: var(--card);
}
.pd-label:is(.pd-was, .pd-fell) rect {
  stroke: currentColor;
}
.pd-label:is(.pd-was, .pd-fell) text {
  fill: currentColor;
}
.pd-label.pd-plain text {
  fill: var(--faint);
  font-weight: 400;
}
.pd-label.pd-left rect {
  stroke: var(--ink);
}
.pd-label.pd-left text {
  fill: var(--ink);
}
</style>
