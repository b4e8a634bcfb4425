<script setup lang="ts">
import { computed, ref } from 'vue';
import { go } from '../state/address';
import { useSearch } from './search';

const { state, find, reset } = useSearch();
const text = ref('');
const active = ref(0);
const typing = computed(() => text.value.trim() !== '');
let finding: Promise<void> | undefined;

function update() {
  active.value = 0;
  if (typing.value) finding = find(text.value.trim());
}

function close() {
  text.value = '';
  reset();
}

function pick(index: number) {
  const chosen = state.suggestions[index];
  if (!chosen || !typing.value) return;
  close();
  go(chosen.to);
}

/** Waits for the search, so that a fast typist gets the best match for the whole text. */
async function submit() {
  if (!active.value) await finding;
  pick(active.value);
}

const move = (by: number) =>
  (active.value = (active.value + by + state.suggestions.length) % state.suggestions.length || 0);
</script>

<template>
  <div class="pd-search" role="search">
    <input
      v-model="text"
      role="combobox"
      aria-label="Search"
      aria-autocomplete="list"
      aria-controls="pd-suggestions"
      :aria-expanded="typing"
      :aria-activedescendant="typing && state.suggestions.length ? `pd-suggestion-${active}` : undefined"
      placeholder="Customer, address, node or link"
      autocomplete="off"
      spellcheck="false"
      maxlength="200"
      @input="update"
      @blur="close"
      @keydown.down.prevent="move(1)"
      @keydown.up.prevent="move(-1)"
      @keydown.enter.prevent="submit"
      @keydown.esc="close"
    />
    <!-- A press must not take the focus from the field, which would close the list before the click. -->
    <div v-show="typing" class="pd-popup" @mousedown.prevent>
      <ul id="pd-suggestions" role="listbox" aria-label="Matches">
        <li
          v-for="(suggestion, index) in state.suggestions"
          :id="`pd-suggestion-${index}`"
          :key="index"
          role="option"
          :aria-selected="index === active"
          @click="pick(index)"
        >
          <span class="pd-faint pd-small">{{ suggestion.kind }}</span>
          <span class="pd-name"
            ><b>{{ suggestion.title }}</b> <span class="pd-faint pd-small">{{ suggestion.detail }}</span></span
          >
        </li>
      </ul>
      <p v-if="state.problem" class="pd-warn pd-name" role="status">Matches may be missing: {{ state.problem }}</p>
      <p v-else-if="state.busy" class="pd-faint" role="status">Searching…</p>
      <p v-else-if="!state.suggestions.length" class="pd-faint" role="status">
        Nothing matches in this range. Try a name, 203.0.113.7, 64500:100, vrf=blue, or two nodes for a link.
      </p>
    </div>
  </div>
</template>

<style scoped>
.pd-search {
  position: relative;
  flex: 1 1 200px;
  max-width: 460px;
  margin: 6px 0 6px auto;
}
input {
  width: 100%;
  border-color: var(--wire);
}
.pd-popup {
  position: absolute;
  z-index: 10;
  top: calc(100% + 6px);
  right: 0;
  width: min(520px, 90vw);
  max-height: 80vh;
  overflow-y: auto;
  border: 1px solid var(--wire);
  border-radius: 8px;
  background: var(--card);
  box-shadow: 0 8px 24px rgb(0 0 0 / 25%);
}
li {
  display: grid;
  grid-template-columns: 70px 1fr;
  align-items: baseline;
  border-left: 3px solid transparent;
  cursor: pointer;
}
li,
p {
  padding: 5px 10px;
}
li:hover,
li[aria-selected='true'] {
  background: var(--wash);
}
li[aria-selected='true'] {
  border-color: var(--info);
}
</style>
