<template>
  <ul class="pd-row pd-small">
    <li class="pd-bad">▲ Delay rose</li>
    <li class="pd-info">⇄ Rerouted onto</li>
    <li>✕ Fell silent</li>
    <li class="pd-odd">◷ Clocks disagree</li>
  </ul>
</template>

<style scoped>
li {
  margin-right: 6px;
}
</style>
