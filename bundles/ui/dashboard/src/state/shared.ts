import { shallowRef } from 'vue';

/** The server's dimensions, so that a new one needs no change here. */
export const dimensions = shallowRef<string[]>([]);

/** A message that outlives the view that raised it. */
export const notice = shallowRef<string[]>([]);
