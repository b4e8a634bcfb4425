import { onScopeDispose, reactive, type Ref, watch } from 'vue';
import type { Place } from './layout';

const MARGIN = { x: 70, y: 36 };
const MAX_ZOOM = 16;
const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [60, 0],
  ArrowRight: [-60, 0],
  ArrowUp: [0, 60],
  ArrowDown: [0, -60],
};

/** Pans and zooms places, not text, so that zooming in makes room for labels. */
export function useViewport(element: Ref<Element | undefined>) {
  const view = reactive({ width: 800, height: 500, zoom: 1, x: 0.5, y: 0.5 });
  const resizes = new ResizeObserver(
    ([entry]) => entry && Object.assign(view, { width: entry.contentRect.width, height: entry.contentRect.height }),
  );
  watch(element, (found) => found && resizes.observe(found));
  onScopeDispose(() => resizes.disconnect());

  const scale = () => ({ x: (view.width - 2 * MARGIN.x) * view.zoom, y: (view.height - 2 * MARGIN.y) * view.zoom });
  const project = ({ x, y }: Place): Place => ({
    x: view.width / 2 + (x - view.x) * scale().x,
    y: view.height / 2 + (y - view.y) * scale().y,
  });
  const show = ({ x, y }: Place, zoom: number) => Object.assign(view, { x, y, zoom });
  const reset = () => show({ x: 0.5, y: 0.5 }, 1);
  const zoomBy = (factor: number) =>
    view.zoom * factor <= 1 ? reset() : show(view, Math.min(MAX_ZOOM, view.zoom * factor));

  function pan(right: number, down: number) {
    view.x = Math.min(1, Math.max(0, view.x - right / scale().x));
    view.y = Math.min(1, Math.max(0, view.y - down / scale().y));
  }

  const listeners = {
    pointermove: (event: PointerEvent) => event.buttons === 1 && view.zoom > 1 && pan(event.movementX, event.movementY),
    keydown(event: KeyboardEvent) {
      const arrow = ARROWS[event.key];
      if (!arrow || view.zoom === 1 || event.altKey) return;
      event.preventDefault();
      pan(...arrow);
    },
  };
  return { view, project, show, reset, zoomBy, listeners };
}
