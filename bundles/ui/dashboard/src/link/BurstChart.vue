<script setup lang="ts">
import type { AnalysedRange, Change, Ends } from '../api/types';
import ReportedDelay from '../charts/ReportedDelay.vue';
import { nodeName } from '../text/names';

/** Maxima do not subtract, so a link's bursts show only in what its far end reports. */
defineProps<{ link: Ends; range: AnalysedRange; changes: Change[] }>();
</script>

<template>
  <ReportedDelay
    :title="`Delay on arrival at ${nodeName(link.to)}`"
    :query="{ node: link.to.node, ingressInterface: link.to.ingressInterface ?? undefined }"
    :range="range"
    :changes="changes"
  />
</template>
