<script setup lang="ts">
import { go } from '../state/address';

const { name } = defineProps<{ label: string; name: string; value: string; choices: Record<string, string> }>();

const pick = (event: Event) => go({ [name]: (event.target as HTMLSelectElement).value || null });
</script>

<template>
  <label>
    {{ label }}
    <select :value="value" @change="pick">
      <option
        v-for="(text, key) in value in choices ? choices : { ...choices, [value]: value }"
        :key="key"
        :value="key"
      >
        {{ text }}
      </option>
    </select>
  </label>
</template>
