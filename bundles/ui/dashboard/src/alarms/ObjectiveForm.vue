<script setup lang="ts">
import { computed, onMounted, reactive, ref, shallowRef } from 'vue';
import { asFailure, type Failure, setObjective } from '../api/client';
import type { Objective } from '../api/types';
import { dimensions } from '../state/shared';
import { heading } from '../text/names';

const { objective, taken } = defineProps<{ objective?: Objective; taken: string[] }>();
const emit = defineEmits<{ saved: []; cancelled: [] }>();

const typed = reactive({
  name: objective?.name ?? '',
  figure: objective?.figure ?? 'mean',
  limit: objective?.limit ?? '',
  over: objective?.over ?? '5m',
  filters: Object.entries(objective?.filters ?? { community: '' }).map(([dimension, value]) => ({ dimension, value })),
});
const saving = ref(false);
const failure = shallowRef<Failure>();

const element = ref<HTMLElement>();
onMounted(() => element.value?.querySelector<HTMLElement>('input:enabled')?.focus());

// Saving under a name that is taken would replace that objective.
const nameIsTaken = computed(
  () => !objective && taken.some((name) => name.toLowerCase() === typed.name.trim().toLowerCase()),
);

/** A dimension can be in one filter only. */
const freeDimensions = (own?: string) =>
  [...dimensions.value, 'customer'].filter(
    (name) => name === own || !typed.filters.some(({ dimension }) => dimension === name),
  );

async function save() {
  saving.value = true;
  try {
    await setObjective(typed.name.trim(), {
      figure: typed.figure,
      limit: typed.limit.trim(),
      over: typed.over.trim(),
      filters: Object.fromEntries(typed.filters.map(({ dimension, value }) => [dimension, value.trim()])),
    });
    emit('saved');
  } catch (error) {
    failure.value = asFailure(error);
  } finally {
    saving.value = false;
  }
}
</script>

<template>
  <form ref="element" class="pd-stack" aria-label="Objective" @submit.prevent="save" @keydown.esc="emit('cancelled')">
    <div class="pd-row pd-fields">
      <label>Name <input v-model="typed.name" :disabled="!!objective" required size="16" /></label>
      <label
        >Figure
        <select v-model="typed.figure">
          <option value="mean">Mean</option>
          <option value="max">Maximum</option>
        </select></label
      >
      <label>Limit <input v-model="typed.limit" required size="9" placeholder="like 5ms" /></label>
      <label>Measured over <input v-model="typed.over" required size="6" /></label>
    </div>
    <div class="pd-row">
      <span class="pd-faint">{{ typed.filters.length ? 'Traffic with' : 'All traffic' }}</span>
      <template v-for="(filter, index) in typed.filters" :key="index">
        <span v-if="index" class="pd-faint">and</span>
        <select v-model="filter.dimension" :aria-label="`Dimension of filter ${index + 1}`">
          <option v-for="name in freeDimensions(filter.dimension)" :key="name" :value="name">
            {{ heading(name) }}
          </option>
        </select>
        <input
          v-model="filter.value"
          :aria-label="`Value of filter ${index + 1}`"
          required
          size="20"
          placeholder="value, name or prefix"
        />
        <button type="button" :aria-label="`Remove filter ${index + 1}`" @click="typed.filters.splice(index, 1)">
          ×
        </button>
      </template>
      <button type="button" @click="typed.filters.push({ dimension: freeDimensions()[0] ?? '', value: '' })">
        Add a filter
      </button>
    </div>
    <p v-if="nameIsTaken" role="alert" class="pd-bad">That name is taken. Choose another, or edit that objective.</p>
    <p v-else-if="failure" role="alert" class="pd-bad pd-name">{{ failure.message }}</p>
    <div class="pd-row">
      <button class="pd-primary" :disabled="saving || nameIsTaken">Save</button>
      <button type="button" @click="emit('cancelled')">Cancel</button>
    </div>
  </form>
</template>

<style scoped>
form {
  margin-bottom: 12px;
  padding: 14px;
  border-radius: 8px;
  background: var(--wash);
}
form .pd-fields {
  column-gap: 20px;
}
</style>
