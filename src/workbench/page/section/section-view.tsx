// The main view: the work in section at the playhead, to zoom into, to measure on and to pick moves from.
import type { JSX } from 'preact';
import { useContext, useMemo, useState } from 'preact/hooks';
import type { Point } from '../../../geometry/path.ts';
import { clipped, type Polygon } from '../../../geometry/polygon.ts';
import type { Core } from '../core.ts';
import type { Mark } from '../marks.ts';
import { Say } from '../parts.tsx';
import { useAnswer } from '../use-answer.ts';
import type { Selection } from '../use-selection.ts';
import type { Scene } from '../worker/scene.ts';
import { Marks, Ring, Tool, Work } from './layers.tsx';
import { snapped, timeNear } from './picking.ts';
import { Diameters, Rulers } from './scales.tsx';
import { distanceText, momentText, pointText } from './texts.ts';
import { ToolPaths } from './tool-paths.tsx';
import { useGestures, useSize, ZOOM_STEP } from './use-gestures.ts';
import { bothHalves, type Look, lookAround, Viewport } from './viewport.ts';

interface Props {
  core: Core;
  scene: Scene;
  selection: Selection;
  marks: Mark[];
  /** The point that the form is at. */
  pointed?: Point;
  /** Without it, the whole work is in view. */
  look?: Look;
  setLook(look?: Look): void;
}

/** In pixels: how near the pointer must come to a move or a corner. */
const REACH = 8;
const KEY = {
  stock: 'Stock',
  blank: 'Removed',
  fixture: 'Chuck',
  part: 'Part',
  feed: 'Feed',
  rapid: 'Rapid',
  move: 'This line',
};

/** The work with the front of its jaws. The margins also hold the rulers, and the tool. */
function wholeLook({ blank: { jaws, face, diameter } }: Scene): Look {
  const margin = Math.max(face - jaws, diameter) / 12;
  const radius = diameter / 2 + margin;
  return { z: { min: jaws - 2 * margin, max: face + margin }, x: { min: -radius - margin, max: radius + 2 * margin } };
}

/** At the playhead. The dry run has kept it for the end of each operation, so only other times are cut anew. */
function useStock({ core, scene, selection }: Props): Polygon[] {
  const { moment, time, isAtRest, operation } = selection;
  const uncut = useMemo(() => [clipped(scene.blank.outline, ({ z }) => z - scene.blank.jaws)], [scene]);
  const kept = scene.stints[operation]?.left;
  const replayed = useAnswer(core, 'stockAt', !moment || (isAtRest && kept) ? undefined : time, scene);
  return replayed ?? kept ?? uncut;
}

export function SectionView(props: Props): JSX.Element {
  const { scene, selection, marks, pointed, look, setLook } = props;
  const { moment, operation } = selection;
  const say = useContext(Say);
  const { host, size } = useSize();
  const viewport = useMemo(() => new Viewport(look ?? wholeLook(scene), size), [look, scene, size]);
  const stock = useStock(props);
  const [others, showOthers] = useState(false);
  const [hovered, hover] = useState<Point>();
  /** The ends picked so far; absent unless the user is measuring. */
  const [ends, setEnds] = useState<Point[]>();

  const reach = REACH / viewport.scale;
  const snap = (point: Point): Point =>
    snapped(point, [scene.part ? [scene.part] : [], stock, [scene.blank.outline]].map(bothHalves), reach);
  const click = (point: Point): void => {
    if (ends) return setEnds([...(ends.length === 1 ? ends : []), snap(point)]);
    const time = timeNear(scene.steps, point, reach, { operation, others });
    if (time !== undefined) selection.scrub(time);
  };
  const gestures = useGestures(viewport, { setLook, hover, click });
  const pointer = hovered && (ends ? snap(hovered) : hovered);
  const gauged = ends?.length === 1 && pointer ? [ends[0], pointer] : (ends ?? []);
  const cuts = scene.stints[operation]?.box;
  const lookAtCuts = (): void =>
    cuts &&
    setLook(
      lookAround([
        { z: cuts.z.min, x: cuts.x.min },
        { z: cuts.z.max, x: cuts.x.max },
      ]),
    );
  const status = (): string => {
    if (gauged.length === 2) return distanceText(gauged[0], gauged[1], say);
    if (ends) return 'Click two points. They snap to corners and edges.';
    return moment ? momentText(moment, say) : 'The job has no program yet, so this is its blank.';
  };
  return (
    <>
      <div class="bar">
        <button aria-label="Zoom in" onClick={() => setLook(viewport.zoomed(ZOOM_STEP))}>
          +
        </button>
        <button aria-label="Zoom out" onClick={() => setLook(viewport.zoomed(1 / ZOOM_STEP))}>
          −
        </button>
        <button onClick={() => setLook(undefined)}>Whole part</button>
        <button disabled={!cuts} onClick={lookAtCuts}>
          This operation
        </button>
        <button aria-pressed={ends !== undefined} onClick={() => setEnds(ends ? undefined : [])}>
          Measure
        </button>
        <label class="grow">
          <input type="checkbox" checked={others} onChange={(event) => showOthers(event.currentTarget.checked)} /> All
          paths
        </label>
        <span class="note quiet" aria-label="Pointer">
          {pointer && pointText(pointer, say)}
        </span>
      </div>
      <div class="scene" ref={host}>
        <svg
          class={`section ${ends ? 'measuring' : ''}`}
          role="application"
          aria-label="Section: the wheel zooms, a drag pans, a click picks a move"
          {...gestures}
        >
          <Work viewport={viewport} scene={scene} stock={stock} />
          {moment && <Tool viewport={viewport} scene={scene} moment={moment} />}
          <ToolPaths
            viewport={viewport}
            steps={scene.steps}
            operation={operation}
            others={others}
            line={moment?.line}
          />
          <Diameters
            viewport={viewport}
            milled={scene.milled}
            outlines={!moment && scene.part ? [scene.part, ...stock] : stock}
          />
          <Marks viewport={viewport} marks={marks} />
          <path class="gauge" d={viewport.through(gauged)} />
          {[...gauged, ends && pointer, pointed].map((at) => at && <Ring viewport={viewport} at={at} kind="gauge" />)}
          <Rulers viewport={viewport} />
        </svg>
      </div>
      <div class="caption">
        <output aria-label="Reading">{status()}</output>
        <p class="key quiet">
          {Object.entries(KEY).map(([kind, title]) => (
            <span>
              <svg class="section" aria-hidden="true">
                <path class={kind} d={['stock', 'blank', 'fixture'].includes(kind) ? 'M1 1h14v8H1z' : 'M0 5h16'} />
              </svg>
              {title}
            </span>
          ))}
          {scene.milled.length > 0 && <span>What is not round shows only in 3D.</span>}
        </p>
      </div>
    </>
  );
}
