// The wheel, a drag and the keys move a picture; a click is told to its owner.
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Point } from '../../../geometry/path.ts';
import type { Size } from '../../../report/plot.ts';
import type { Look, Pixel, Viewport } from './viewport.ts';

interface Owner {
  setLook(look?: Look): void;
  hover(point?: Point): void;
  click(point: Point): void;
}

export const ZOOM_STEP = 1.6;
/** In pixels: a press that moves less is a click; one arrow key; the wheel's way for one step of zoom. */
const WAY = { click: 4, key: 60, wheel: 200 };
const ARROWS: Record<string, Pixel | undefined> = {
  ArrowLeft: { left: WAY.key, top: 0 },
  ArrowRight: { left: -WAY.key, top: 0 },
  ArrowUp: { left: 0, top: WAY.key },
  ArrowDown: { left: 0, top: -WAY.key },
};

export function useSize(): { host: { current: HTMLDivElement | null }; size: Size } {
  const host = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 600, height: 400 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, []);
  return { host, size };
}

export function useGestures(viewport: Viewport, { setLook, hover, click }: Owner): JSX.IntrinsicElements['svg'] {
  const press = useRef<{ at: Pixel; viewport: Viewport; isDrag: boolean }>(undefined);
  const pixelOf = ({ currentTarget, clientX, clientY }: MouseEvent): Pixel => {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    return { left: clientX - left, top: clientY - top };
  };
  return {
    tabindex: 0,
    onWheel(event) {
      event.preventDefault();
      setLook(viewport.zoomed(ZOOM_STEP ** (-event.deltaY / WAY.wheel), viewport.pointAt(pixelOf(event))));
    },
    onPointerDown(event) {
      if (event.button > 1) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      press.current = { at: pixelOf(event), viewport, isDrag: false };
    },
    onPointerMove(event) {
      const [pixel, pressed] = [pixelOf(event), press.current];
      if (!pressed) return hover(viewport.pointAt(pixel));
      const way = { left: pixel.left - pressed.at.left, top: pixel.top - pressed.at.top };
      pressed.isDrag ||= Math.hypot(way.left, way.top) > WAY.click;
      if (pressed.isDrag) setLook(pressed.viewport.moved(way));
    },
    onPointerUp(event) {
      if (press.current?.isDrag === false) click(viewport.pointAt(pixelOf(event)));
      press.current = undefined;
    },
    onPointerCancel: () => (press.current = undefined),
    onPointerLeave: () => hover(undefined),
    onKeyDown(event) {
      const { key } = event;
      const arrow = ARROWS[key];
      if (event.ctrlKey || event.metaKey) return;
      if (arrow) setLook(viewport.moved(arrow));
      else if (key === '+' || key === '-') setLook(viewport.zoomed(key === '+' ? ZOOM_STEP : 1 / ZOOM_STEP));
      else if (key === '0') setLook(undefined);
      else return;
      event.preventDefault();
    },
  };
}
