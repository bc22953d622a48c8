// The chuck, the tailstock and the tools as 3D shapes.
import {
  BoxGeometry,
  type BufferGeometry,
  CatmullRomCurve3,
  CylinderGeometry,
  ExtrudeGeometry,
  Group,
  LatheGeometry,
  Mesh,
  MeshStandardMaterial,
  Shape,
  TubeGeometry,
  Vector2,
  Vector3,
} from 'three';
import { TURN } from '../../../core/units.ts';
import { shownOutlines } from '../../../cutters/body.ts';
import { boxOf, clipped, type Polygon } from '../../../geometry/polygon.ts';
import type { Position } from '../../../motion/moves.ts';
import type { ShownTool } from '../../../report/shapes.ts';
import type { Scene } from '../worker/scene.ts';

const STEEL = new MeshStandardMaterial({ color: 0xa9b7c6, roughness: 0.5, metalness: 0.25, flatShading: true });
const DARK = new MeshStandardMaterial({ color: 0x6b747e, roughness: 0.8, flatShading: true });
const EDGE = new MeshStandardMaterial({ color: 0xe08a1e, roughness: 0.5 });
const BODY = new MeshStandardMaterial({ color: 0x3f76ad, roughness: 0.7, transparent: true, opacity: 0.55 });

/** In mm from the face. */
const TAILSTOCK_SHOWN = 70;

function alongZ(radius: number, from: number, to: number): BufferGeometry {
  return new CylinderGeometry(radius, radius, to - from, 48).rotateX(Math.PI / 2).translate(0, 0, (from + to) / 2);
}

function turnedAboutZ(outline: Polygon): BufferGeometry {
  const points = [...outline, ...outline.slice(0, 1)].map(({ z, x }) => new Vector2(x, z));
  return new LatheGeometry(points.toReversed(), 48).rotateX(Math.PI / 2);
}

/** An outline in the half-section, thickened behind its rake face. */
function slab(outline: Polygon, thickness: number): BufferGeometry {
  const shape = new Shape(outline.map(({ x, z }) => new Vector2(x, -z)));
  return new ExtrudeGeometry(shape, { depth: thickness, bevelEnabled: false }).rotateX(-Math.PI / 2);
}

/** The chuck and the tailstock are drawn smaller than life where they would dwarf the work. */
export function holdingModel({ blank, holding: { grip, chuck, center } }: Scene): Group {
  const largest = Math.max(1.1 * blank.diameter, 1.5 * grip);
  const radius = Math.min(boxOf(chuck.flatMap(({ outline }) => outline)).x.max, largest);
  const [depth, height] = [0.3 * radius, 0.8 * (radius - grip)];
  const jaws = [0, 1, 2].map((jaw) =>
    new BoxGeometry(height, 0.3 * radius, depth)
      .translate(grip + height / 2, 0, blank.jaws - depth / 2)
      .rotateZ((TURN * jaw) / 3),
  );
  const tailstock = shownOutlines(center).map((outline) => {
    const near = clipped(outline, ({ z }) => blank.face + TAILSTOCK_SHOWN - z);
    return turnedAboutZ(near);
  });
  const shapes = [alongZ(radius, blank.jaws - 2.5 * depth, blank.jaws - depth), ...jaws, ...tailstock];
  return new Group().add(
    ...shapes.map((shape) => new Mesh(shape, DARK)),
    new Mesh(alongZ(grip, blank.jaws - depth, blank.jaws), STEEL),
  );
}

export function toolModel({ tool, mount, axisOffset, turns, outline, bodies, edges }: ShownTool, size: number): Group {
  const model = new Group();
  if (outline && !turns)
    return model.add(
      new Mesh(slab(outline, 4), EDGE),
      ...shownOutlines(bodies).map((body) => new Mesh(slab(body, 12), BODY)),
    );
  const curves = edges.map((edge) =>
    edge.map(({ radius, angle, along }) => {
      const [ahead, beside] = [-radius * Math.cos(angle), -radius * Math.sin(angle)];
      return mount === 'radial' ? new Vector3(along, beside, ahead) : new Vector3(ahead, beside, along);
    }),
  );
  model.add(...curves.map((points) => new Mesh(new TubeGeometry(new CatmullRomCurve3(points), 80, size / 110), EDGE)));
  const [first, last] = [curves[0][0], curves[0][curves[0].length - 1]];
  if (tool.type === 'end-mill')
    return model.add(new Mesh(alongZ(0.48 * tool.diameter, 0.2, tool.fluteLength + 20).rotateY(Math.PI / 2), BODY));
  if (tool.type === 'helical-edge')
    return model.add(new Mesh(alongZ(0.93 * Math.abs(axisOffset), first.z, last.z + 15), BODY));
  if (tool.type === 'polygon-head') return model.add(new Mesh(alongZ(axisOffset - 4, 0.5, 12), BODY));
  return model.add(
    new Mesh(
      new BoxGeometry(14, 5, first.distanceTo(last))
        .translate(7.3, 0, 0)
        .rotateX(-Math.atan2(last.y - first.y, Math.hypot(last.z - first.z, last.x - first.x)))
        .rotateY(Math.atan2(last.x - first.x, last.z - first.z)),
      BODY,
    ),
  );
}

export function placeTool(model: Group, { mount, axisOffset, turns }: ShownTool, { x, y, z, a }: Position): void {
  model.position.set(x + axisOffset, y, z);
  model.rotation.set(turns && mount === 'radial' ? -a : 0, 0, turns && mount === 'axial' ? a : 0);
}
