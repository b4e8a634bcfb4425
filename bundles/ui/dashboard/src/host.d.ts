import type { Component, Ref } from 'vue';

declare global {
  interface Window {
    Vue?: unknown;
    /** The key is the extension's id. */
    pathdelay?: Component;
    /** OpenNMS's router. The standalone has none. */
    VRouter?: {
      currentRoute: Ref<{ path: string; fullPath: string }>;
      push(to: string): Promise<unknown>;
      resolve(to: string): { href: string };
    };
  }
}
