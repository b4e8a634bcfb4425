<script setup lang="ts">
import type { Change, Range } from '../api/types';
import { type Edits, toView } from '../state/address';
import { effectOf, figuresText, lookOf, placeOf, spanOf } from '../text/changes';
import { customersText } from '../text/customers';
import TitledCard from './TitledCard.vue';
import ViewLink from './ViewLink.vue';

defineProps<{ changes: Change[]; range: Range; edits?: Edits }>();
</script>

<template>
  <TitledCard title="Changes">
    <table v-if="changes.length">
      <tbody>
        <tr v-for="change in changes" :key="change.id">
          <td class="pd-name">
            <ViewLink :to="toView('path', { ...edits, change: change.id })"
              ><b :class="`pd-${lookOf(change).tone}`">{{ lookOf(change).sign }} {{ lookOf(change).label }}</b>
              {{ placeOf(change) }}</ViewLink
            >
            <div class="pd-faint pd-small">
              {{
                [spanOf(change, range), change.kind !== 'clock' && customersText(change)].filter(Boolean).join(' · ')
              }}
            </div>
          </td>
          <td class="pd-number">
            <b>{{ effectOf(change) }}</b>
            <div class="pd-faint pd-small">{{ figuresText(change) }}</div>
          </td>
        </tr>
      </tbody>
    </table>
    <p v-else class="pd-faint">None in this range.</p>
  </TitledCard>
</template>
