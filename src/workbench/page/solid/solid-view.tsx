// The part, the tool and the chuck in 3D, at any time of the program.
import type { JSX } from 'preact';
import { useContext, useEffect, useMemo, useState } from 'preact/hooks';
import { BackSide, Group, Mesh, MeshBasicMaterial, MeshStandardMaterial, Plane, Vector3 } from 'three';
import type { Core } from '../core.ts';
import { Say } from '../parts.tsx';
import { momentText } from '../section/texts.ts';
import { useAnswer } from '../use-answer.ts';
import type { Selection } from '../use-selection.ts';
import type { Scene } from '../worker/scene.ts';
import { holdingModel, placeTool, toolModel } from './machine-model.ts';
import { empty, geometryOf } from './stage.ts';
import { useStage } from './use-stage.ts';

/** Takes away the half that faces the viewer, down to the plane that the tools cut in. */
const NEAR_HALF = new Plane(new Vector3(0, -1, 0), 0);
const SKIN = new MeshStandardMaterial({ color: 0xa9b7c6, roughness: 0.5, metalness: 0.25, flatShading: true });
/**
 * Through the cut one sees the back of the skin. Unlit, it looks like the cut face, whatever the shape.
 * The offset lets it win over the end of the stock in the jaws, which lies in the same plane.
 */
const CUT_FACE = new MeshBasicMaterial({
  color: 0xe6c9a0,
  side: BackSide,
  polygonOffset: true,
  polygonOffsetFactor: -1,
  polygonOffsetUnits: -1,
});

export function SolidView({ core, scene, selection }: { core: Core; scene: Scene; selection: Selection }): JSX.Element {
  const { host, stage } = useStage();
  const say = useContext(Say);
  const [isCutAway, setCutAway] = useState(scene.hasBore);
  const { time, moment } = selection;
  const { diameter, jaws, face } = scene.blank;
  const length = face - jaws;
  const mesh = useAnswer(core, 'partAt', moment && time, scene);
  const part = useMemo(() => new Group(), []);
  const models = useMemo(
    () => ({
      work: new Group().add(holdingModel(scene)),
      tools: scene.tools.map((tool) => toolModel(tool, diameter + length / 3)),
    }),
    [scene],
  );

  useEffect(() => {
    const center = new Vector3(0.15 * diameter, 0, face - 0.45 * length - 0.2 * diameter);
    stage?.look(center, new Vector3(0.45, 1, 0.45), 1.25 * length + 1.5 * diameter, 2 * diameter);
  }, [stage, diameter, length, face]);
  useEffect(() => {
    stage?.content.add(models.work.add(part), ...models.tools);
    return () => {
      models.work.remove(part);
      if (stage) empty(stage.content);
    };
  }, [stage, models]);
  useEffect(() => {
    const geometry = mesh && geometryOf(mesh.points, mesh.triangles);
    if (geometry) part.add(new Mesh(geometry, SKIN), new Mesh(geometry, CUT_FACE));
    return () => empty(part);
  }, [mesh]);
  useEffect(() => {
    SKIN.clippingPlanes = CUT_FACE.clippingPlanes = isCutAway ? [NEAR_HALF] : [];
    CUT_FACE.visible = isCutAway;
    models.work.rotation.z = moment?.pose.c ?? 0;
    scene.tools.forEach((each, i) => {
      models.tools[i].visible = each.tool.number === moment?.tool;
      if (moment) placeTool(models.tools[i], each, moment.pose);
    });
    stage?.redraw();
  }, [stage, models, time, mesh, isCutAway]);

  const text = moment ? momentText(moment, say) : 'The work is shown in 3D once the job has a program.';
  return (
    <>
      <div class="bar">
        <label>
          <input type="checkbox" checked={isCutAway} onChange={(event) => setCutAway(event.currentTarget.checked)} />{' '}
          Cut away
        </label>
        <span class="quiet">{stage === null ? 'This browser has no WebGL, so there is no 3D view.' : text}</span>
      </div>
      <div class="scene" ref={host} />
    </>
  );
}
