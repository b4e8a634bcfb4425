// OpenNMS builds the dashboard anew at each change of address, and a link vanishes with the view that it was in.
// Either way the browser would send the keyboard's focus back to the top of the page.

const CONTROLS = 'a, button, input, select';

let wanted: string | undefined;

function identify(control: Element): string {
  const name = control.getAttribute('aria-label') ?? control.closest('label')?.firstChild?.textContent;
  return `${control.tagName} ${name ?? control.textContent}`;
}

export function rememberFocus(): void {
  wanted = document.activeElement ? identify(document.activeElement) : undefined;
}

/** Focuses the control that the reader last used, or the view if that is gone. */
export function restoreFocus(root: Element, view: HTMLElement): void {
  if (!wanted || document.activeElement !== document.body) return;
  const same = [...root.querySelectorAll<HTMLElement>(CONTROLS)].find((control) => identify(control) === wanted);
  (same ?? view).focus({ preventScroll: true });
}
