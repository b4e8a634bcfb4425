<script setup lang="ts">
import { onScopeDispose, ref, shallowRef } from 'vue';
import { asFailure, checkAccess, type Failure, upload } from '../api/client';
import type { Imported } from '../api/types';
import TitledCard from '../frame/TitledCard.vue';
import { between, go, toView, withoutFilters } from '../state/address';
import { refresh, useLoadOnce } from '../state/load';
import { notice } from '../state/shared';
import { count, counted } from '../text/units';
import { tarOf } from './tar';

const access = useLoadOnce(checkAccess);
const files = shallowRef<File[]>([]);
const profile = ref('');
const exporter = ref('');
const running = shallowRef<AbortController>();
const sent = ref(0);
const failure = shallowRef<Failure>();

// An import goes on when the reader leaves, but must not pull them back.
let watched = true;
onScopeDispose(() => (watched = false));

function outcome(name: string, result: Imported): string {
  if (result.alreadyImported) return `${name} had been imported before; nothing was added.`;
  if (!result.delayRecords)
    return `${name} has ${counted(result.flowRecords, 'flow record')}, and none with delay. If its exporter uses older element numbers, upload it again with a profile.`;
  return (
    `Imported ${counted(result.delayRecords, 'delay record')} from ${name}` +
    (result.suspectRecords ? `, ${count(result.suspectRecords)} of them suspect.` : '.')
  );
}

async function send() {
  const [first, ...others] = files.value;
  if (!first) return;
  const name = others.length ? `${first.name} and ${others.length} more` : first.name;
  [running.value, sent.value, failure.value, notice.value] = [new AbortController(), 0, undefined, []];
  try {
    const query = { name, profile: profile.value.trim() || undefined, exporter: exporter.value.trim() || undefined };
    const result = await upload(
      others.length ? tarOf(files.value) : first,
      query,
      (share) => (sent.value = share),
      running.value.signal,
    );
    notice.value = [outcome(name, result), ...result.warnings];
    if (watched && result.from && result.to) {
      const [from, to] = [Math.floor(Date.parse(result.from) / 1000), Math.ceil(Date.parse(result.to) / 1000)];
      go(toView('overview', { ...withoutFilters(), ...between(from * 1000, to * 1000) }));
    } else {
      refresh();
    }
  } catch (error) {
    failure.value = asFailure(error);
    if (!watched) notice.value = [`${name} was not imported. ${failure.value.message}`];
  } finally {
    running.value = undefined;
  }
}
</script>

<template>
  <TitledCard title="Upload a capture" hint="pcap, pcapng or IPFIX, packed or not. Rotated files go in together.">
    <form v-if="access.data?.imports" class="pd-stack" @submit.prevent="send">
      <input
        type="file"
        aria-label="Capture file"
        multiple
        required
        @change="files = [...(($event.target as HTMLInputElement).files ?? [])]"
      />
      <div class="pd-row">
        <label>Profile <input v-model="profile" placeholder="optional, like vpp" size="14" /></label>
        <label title="An IPFIX file holds no addresses"
          >Exporter <input v-model="exporter" placeholder="for an IPFIX file" size="14"
        /></label>
        <button class="pd-push pd-strong" :disabled="!files.length || !!running">Upload</button>
      </div>
      <div v-if="running" class="pd-row">
        <progress aria-label="Upload" :value="sent" />
        <span role="status">{{ sent < 1 ? `${Math.floor(sent * 100)}% sent` : 'Sent; storing the records…' }}</span>
        <button type="button" @click="running.abort()">Cancel</button>
      </div>
      <p v-if="failure" role="alert" class="pd-name">
        <b class="pd-bad">{{ failure.message }}</b><br />{{ failure.advice }}
      </p>
    </form>
    <p v-else-if="access.data" class="pd-faint">Uploading needs a store and the feature pathdelay-collector.</p>
    <p v-else-if="!access.stale" class="pd-faint">{{ access.failure?.message ?? 'Only an admin can upload.' }}</p>
  </TitledCard>
</template>

<style scoped>
input[type='file'] {
  padding: 12px;
  border: 1px dashed var(--wire);
  background: var(--wash);
}
::file-selector-button {
  margin-right: 10px;
  padding: 3px 10px;
  border: 1px solid var(--wire);
  border-radius: 6px;
  background: var(--card);
  color: inherit;
  font: inherit;
}
progress {
  flex: 1;
  accent-color: var(--info);
}
</style>
