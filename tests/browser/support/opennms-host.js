// Stands in for OpenNMS's UI: its own Vue and hash router on the window, and a plugin loaded as an ES module,
// which it mounts anew at each change of address.
const Plugin = {
  props: ['extensionId', 'resourceRootPath', 'moduleFileName'],
  setup(props) {
    const component = Vue.shallowRef();
    const base = '/opennms/rest/plugins/ui-extension';
    const script = Object.assign(document.createElement('script'), {
      type: 'module',
      src: `${base}/module/${props.extensionId}?path=${props.resourceRootPath}/${props.moduleFileName}`,
      onload: () => (component.value = window[props.extensionId]),
    });
    const styles = Object.assign(document.createElement('link'), {
      rel: 'stylesheet',
      href: `${base}/css/${props.extensionId}`,
    });
    document.head.append(styles, script);
    return () => component.value && Vue.h(component.value, { key: window.VRouter.currentRoute.value.fullPath });
  },
};

window.VRouter = VueRouter.createRouter({
  history: VueRouter.createWebHashHistory('/opennms/ui'),
  routes: [
    { path: '/', component: { render: () => Vue.h('p', 'Home') } },
    { path: '/plugins/:extensionId/:resourceRootPath/:moduleFileName', component: Plugin, props: true },
  ],
});
Vue.createApp(() => Vue.h(VueRouter.RouterView))
  .use(window.VRouter)
  .mount('#app');
