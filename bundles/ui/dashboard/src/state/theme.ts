import { computed, onScopeDispose, ref } from 'vue';

const hostIsDark = ref(false);
const flipped = ref(false);

export const dark = computed(() => hostIsDark.value !== flipped.value);
export const flipTheme = () => (flipped.value = !flipped.value);

/** Follows OpenNMS's theme, which is a class on the body, or else the system's. */
export function followTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const read = () =>
    (hostIsDark.value = window.VRouter ? document.body.classList.contains('open-dark') : system.matches);
  const observer = new MutationObserver(read);
  read();
  observer.observe(document.body, { attributeFilter: ['class'] });
  system.addEventListener('change', read);
  onScopeDispose(() => {
    observer.disconnect();
    system.removeEventListener('change', read);
  });
}

// After Okabe and Ito: these stay apart under the common kinds of colour blindness.
const ON_LIGHT = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#6b7280'];
const ON_DARK = ['#56b4e9', '#e69f00', '#2bbd93', '#cc79a7', '#f0e442', '#9ca3af'];

export const seriesColour = (index: number): string =>
  (dark.value ? ON_DARK : ON_LIGHT)[index % ON_LIGHT.length] as string;

const DASHES = [[], [8, 3], [2, 2], [10, 3, 2, 3], [4, 4], [1, 4]];

/** Tells lines apart without colour. */
export const seriesDashes = (index: number): number[] => DASHES[index % DASHES.length] ?? [];
