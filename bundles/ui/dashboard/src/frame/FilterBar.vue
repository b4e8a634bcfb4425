<script setup lang="ts">
import { ref } from 'vue';
import { filters, go } from '../state/address';
import { dimensions } from '../state/shared';
import { heading } from '../text/names';

const dimension = ref('community');
const value = ref('');

function add() {
  go({ [dimension.value]: value.value.trim() });
  value.value = '';
}
</script>

<template>
  <form class="pd-row" @submit.prevent="add">
    <button
      v-for="(text, name) in filters"
      :key="name"
      type="button"
      class="pd-chip pd-name"
      :aria-label="`Remove the filter ${heading(name)}: ${text}`"
      @click="go({ [name]: null })"
    >
      {{ heading(name) }}: {{ text }} ×
    </button>
    <label
      >Filter by
      <select v-model="dimension">
        <option v-for="name in ['customer', ...dimensions]" :key="name" :value="name">{{ heading(name) }}</option>
      </select></label
    >
    <input v-model="value" aria-label="Filter value" placeholder="value, name or prefix" size="18" />
    <button :disabled="!value.trim()">Filter</button>
  </form>
</template>
