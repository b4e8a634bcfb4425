<script setup lang="ts">
import { computed } from 'vue';
import type { Change, Link } from '../api/types';
import TitledCard from '../frame/TitledCard.vue';
import { figuresText, lookOf } from '../text/changes';
import { linkName, portName } from '../text/names';
import { count, delay } from '../text/units';

const { link, changes } = defineProps<{ link: Link; changes: Change[] }>();

const members = computed(() =>
  link.members.map((member) => ({
    ...member,
    change: changes.find(
      (found) =>
        found.open &&
        found.link?.id === link.id &&
        found.link.from?.egressPhysicalInterface === member.egressPhysicalInterface,
    ),
  })),
);
</script>

<template>
  <TitledCard :title="`Members of ${linkName(link)}`">
    <table>
      <thead>
        <tr>
          <th>Port</th>
          <th class="pd-number">Latest</th>
          <th class="pd-number">Packets</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ change, ...member } in members" :key="member.egressPhysicalInterface">
          <td class="pd-name">
            {{ portName(member, 'egressPhysicalInterface') }}
            <span v-if="change" :class="`pd-${lookOf(change).tone}`"
              ><b>{{ lookOf(change).sign }} {{ lookOf(change).label }}</b> {{ figuresText(change) }}</span
            >
          </td>
          <td class="pd-number pd-strong">{{ delay(member.hopMicros) }}</td>
          <td class="pd-number">{{ count(member.packets) }}</td>
        </tr>
      </tbody>
    </table>
  </TitledCard>
</template>

<style scoped>
span {
  margin-left: 8px;
}
</style>
