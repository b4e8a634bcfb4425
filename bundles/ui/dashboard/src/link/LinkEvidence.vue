<script setup lang="ts">
import { computed } from 'vue';
import type { Link, NetworkNode } from '../api/types';
import TitledCard from '../frame/TitledCard.vue';
import ViewLink from '../frame/ViewLink.vue';
import { toLink, toNode } from '../state/pages';
import { EVIDENCE } from '../text/evidence';
import { clockOffset, nodeName, portsOf } from '../text/names';
import { delay } from '../text/units';

const { link, nodes } = defineProps<{ link: Link; nodes: NetworkNode[]; parallel: Link[] }>();

const ends = computed(() => [link.from, link.to].flatMap((end) => nodes.filter(({ node }) => node === end?.node)));
</script>

<template>
  <TitledCard title="How it is known">
    <div class="pd-stack">
      <div>
        <h3>Wiring</h3>
        <p v-for="kind in link.evidence" :key="kind">{{ EVIDENCE[kind][1] }}</p>
        <p v-if="!link.from" class="pd-warn">The node before this one is unknown. The delay is all that came before.</p>
        <p v-else-if="!link.direct" class="pd-warn">
          The nodes are not known to be neighbours. The delay includes whatever lies between them.
        </p>
        <p v-if="link.orderGuessed" class="pd-warn">Only their delays tell which node comes first.</p>

        <p v-for="other in parallel" :key="other.id" class="pd-name">
          A parallel link: <ViewLink :to="toLink(other.id)">{{ portsOf(other) || other.id }}</ViewLink>,
          {{ delay(other.latestMicros) }}.
        </p>
      </div>
      <div>
        <h3>Clocks</h3>
        <p v-for="end in ends" :key="end.node" class="pd-name">
          <ViewLink :to="toNode(end.node)">{{ nodeName(end) }}</ViewLink>:
          {{ link.correctedMicros === null ? 'not fitted on this link' : clockOffset(end) }}
        </p>
        <p v-if="link.clocksDisagree" class="pd-odd">◷ The measured delay is negative, so the clocks disagree.</p>
        <p class="pd-faint">
          {{
            link.correctedMicros === null
              ? 'The offset between these clocks is part of the measured delay. It can be fitted only with traffic in both directions.'
              : 'The corrected mean has these offsets taken out. They are fitted on the assumption that both directions are equally long.'
          }}
        </p>
      </div>
    </div>
  </TitledCard>
</template>
