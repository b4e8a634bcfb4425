<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, watchPostEffect } from 'vue';
import { between, go } from '../state/address';
import { dark } from '../state/theme';
import { type ECharts, init } from './echarts';
import { optionsOf, type Plot } from './options';

const { plot } = defineProps<{ plot: Plot; label: string }>();

const element = ref<HTMLElement>();
let chart: ECharts | undefined;
const resizes = new ResizeObserver(() => chart?.resize());

/** Zooms to whole intervals, so that the first and the last are not cut. */
function zoom(event: unknown) {
  const span = (event as { areas: { coordRange?: [number, number] }[] }).areas[0]?.coordRange;
  chart?.dispatchAction({ type: 'brush', areas: [] });
  if (span && span[0] < span[1])
    go(between(Math.floor(span[0] / plot.step) * plot.step, Math.ceil(span[1] / plot.step) * plot.step));
}

function create(canvas: HTMLElement): ECharts {
  const created = init(canvas);
  created.on('brushEnd', zoom);
  resizes.observe(canvas);
  return created;
}

onMounted(() =>
  watchPostEffect(() => {
    if (!element.value) return;
    const style = getComputedStyle(element.value);
    chart ??= create(element.value);
    chart.setOption(
      { ...optionsOf(plot, (name) => style.getPropertyValue(`--${name}`), style.fontFamily), darkMode: dark.value },
      true,
    );
    chart.dispatchAction({ type: 'takeGlobalCursor', key: 'brush', brushOption: { brushType: 'lineX' } });
  }),
);

onBeforeUnmount(() => {
  resizes.disconnect();
  chart?.dispose();
});
</script>

<template>
  <div ref="element" role="img" :aria-label="label" />
</template>

<style scoped>
div {
  height: 300px;
  overflow: hidden;
}
div :deep(td) {
  padding-block: 2px;
}
div :deep(caption) {
  padding: 0 0 4px;
  color: var(--faint);
  caption-side: top;
  text-align: left;
}
</style>
