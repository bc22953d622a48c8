// A program of its own: reads STEP from its input with OpenCascade, and prints the faces as JSON.
// Apart from the command, the kernel can neither hang it nor write into its output, and `loadJob` need not wait for a promise.
import { readFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import type {
  gp_Pnt,
  gp_Vec,
  OpenCascadeInstance,
  TopAbs_ShapeEnum,
  TopoDS_Face,
  TopoDS_Shape,
} from 'replicad-opencascadejs';
import { LIMITS } from '../core/limits.ts';
import { lerp, mean, spaced, thinned } from '../core/numeric.ts';
import type { Face } from '../formats/cad.ts';
import { lengthOf, unit, type Vector } from '../geometry/space.ts';

export type KernelAnswer = { solids: Face[][] } | { fault: 'missing' | 'unreadable' | 'too-large' };

/** In mm and radians. The mesh only has to visit each surface; its nodes are exact. */
const MESH = { deflection: 0.02, angle: 0.35 };
const PROBES = 12;
const EDGE_STEPS = { line: 1, circle: 8, other: 64 };

function vectorOf(value: gp_Pnt | gp_Vec): Vector {
  const vector: Vector = [value.X(), value.Y(), value.Z()];
  value.delete();
  return vector;
}

function partsOf(oc: OpenCascadeInstance, shape: TopoDS_Shape, kind: TopAbs_ShapeEnum): TopoDS_Shape[] {
  const parts: TopoDS_Shape[] = [];
  for (const walk = new oc.TopExp_Explorer(shape, kind, 'TopAbs_SHAPE'); walk.More(); walk.Next())
    parts.push(walk.Current());
  return parts;
}

function edgesOf(oc: OpenCascadeInstance, face: TopoDS_Face): Vector[][] {
  const edges = partsOf(oc, face, 'TopAbs_EDGE').map((edge) => oc.TopoDS.Edge(edge));
  return edges
    .filter((edge) => !oc.BRep_Tool.Degenerated(edge))
    .map((edge) => {
      const curve = new oc.BRepAdaptor_Curve(edge);
      const type = curve.GetType();
      const steps = EDGE_STEPS[type === 'GeomAbs_Line' ? 'line' : type === 'GeomAbs_Circle' ? 'circle' : 'other'];
      return spaced(0, 1, steps).map((share) =>
        vectorOf(curve.Value(lerp(curve.FirstParameter(), curve.LastParameter(), share))),
      );
    });
}

function probesOf(
  oc: OpenCascadeInstance,
  face: TopoDS_Face,
  { triangles, parameters }: Pick<Face, 'triangles' | 'parameters'>,
): Face['probes'] {
  const surface = new oc.BRepGProp_Face(face);
  return thinned(triangles, PROBES).flatMap((corners) => {
    const [u, v] = [0, 1].map((k) => mean(corners.map((corner) => parameters[corner][k])));
    const [point, direction] = [new oc.gp_Pnt(), new oc.gp_Vec()];
    surface.Normal(u, v, point, direction);
    const normal = vectorOf(direction);
    return lengthOf(normal) > 0 ? [{ point: vectorOf(point), normal: unit(normal) }] : [];
  });
}

function faceOf(oc: OpenCascadeInstance, face: TopoDS_Face): Face {
  const location = new oc.TopLoc_Location();
  const mesh = oc.BRep_Tool.Triangulation(face, location, 0) as ReturnType<typeof oc.BRep_Tool.Triangulation> | null;
  const edges = edgesOf(oc, face);
  if (!mesh) return { nodes: [], parameters: [], triangles: [], probes: [], edges };
  const [placing, isReversed] = [location.Transformation(), face.Orientation() === 'TopAbs_REVERSED'];
  const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);
  const nodes = upTo(mesh.NbNodes()).map((i) => vectorOf(mesh.Node(i).Transformed(placing)));
  const parameters = upTo(mesh.NbNodes()).map((i): [number, number] => {
    const place = mesh.UVNode(i);
    return [place.X(), place.Y()];
  });
  const triangles = upTo(mesh.NbTriangles()).map((i): [number, number, number] => {
    const triangle = mesh.Triangle(i);
    const [a, b, c] = [1, 2, 3].map((corner) => triangle.Value(corner) - 1);
    return isReversed ? [a, c, b] : [a, b, c];
  });
  return { nodes, parameters, triangles, probes: probesOf(oc, face, { triangles, parameters }), edges };
}

function answerFor(oc: OpenCascadeInstance, bytes: Uint8Array): KernelAnswer {
  oc.FS.writeFile('/model', bytes);
  const reader = new oc.STEPControl_Reader();
  if (reader.ReadFile('/model') !== 'IFSelect_RetDone') return { fault: 'unreadable' };
  if (reader.TransferRoots() === 0) return { solids: [] };
  const shape = reader.OneShape();
  const faceCount = partsOf(oc, shape, 'TopAbs_FACE').length;
  if (faceCount > LIMITS.modelFaces) return { fault: 'too-large' };
  if (faceCount === 0) return { solids: [] };
  new oc.BRepMesh_IncrementalMesh(shape, MESH.deflection, false, MESH.angle, false).delete();
  const solids = partsOf(oc, shape, 'TopAbs_SOLID');
  // Some systems export a skin that they do not call a solid.
  return {
    solids: (solids.length > 0 ? solids : [shape]).map((solid) =>
      partsOf(oc, solid, 'TopAbs_FACE').map((face) => faceOf(oc, oc.TopoDS.Face(face))),
    ),
  };
}

async function answer(): Promise<KernelAnswer> {
  const bytes = readFileSync(0);
  // Optimising the kernel's code takes longer than reading a part with it.
  setFlagsFromString('--liftoff-only');
  const kernel = await import('replicad-opencascadejs').catch(() => undefined);
  if (!kernel) return { fault: 'missing' };
  const quiet = (): undefined => undefined;
  return answerFor(await kernel.default({ print: quiet, printErr: quiet }), bytes);
}

const text = JSON.stringify(await answer());
process.stdout.write(text, () => process.exit());
