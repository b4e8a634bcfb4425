// The standalone hosts the module as OpenNMS does: it provides Vue, and mounts what the module puts on the window.
import * as Vue from 'vue';

window.Vue = Vue;
document.addEventListener('DOMContentLoaded', () => {
  if (window.pathdelay) Vue.createApp(window.pathdelay).mount('#app');
});
