// A patch of the surface, magnified in 3D.
import type { JSX } from 'preact';
import { useContext, useEffect } from 'preact/hooks';
import { BufferAttribute, DoubleSide, Mesh, MeshLambertMaterial, Vector3 } from 'three';
import { extent } from '../../../core/numeric.ts';
import type { Patch } from '../../../metrology/roughness.ts';
import { rampColour } from '../../../report/plot.ts';
import { Figure, Say } from '../parts.tsx';
import { empty, geometryOf } from '../solid/stage.ts';
import { useStage } from '../solid/use-stage.ts';
import type { OperationView } from '../worker/operation-view.ts';

const RELIEF = new MeshLambertMaterial({ vertexColors: true, side: DoubleSide });

export function ReliefView({
  patch,
  topography,
}: {
  patch: Patch;
  topography?: OperationView['topography'];
}): JSX.Element {
  const say = useContext(Say);
  const { host, stage } = useStage();
  const { columns, rows, heights, spacing, rowSpacing } = patch;
  const { min, max } = extent(heights);
  const [width, depth] = [columns * spacing, rows * rowSpacing];
  // A strip far narrower than it is long is stretched, so that its marks can be seen.
  const stretch = Number(Math.max(1, width / depth / 2.5).toPrecision(1));
  const magnified = Number((width / 12 / (max - min || 1)).toPrecision(1));
  useEffect(() => {
    if (!stage) return;
    const [points, colours, triangles] = [
      new Float32Array(3 * heights.length),
      new Float32Array(3 * heights.length),
      [] as number[],
    ];
    heights.forEach((height, i) => {
      points.set([height * magnified, Math.floor(i / columns) * rowSpacing * stretch, (i % columns) * spacing], 3 * i);
      colours.set(
        rampColour((height - min) / (max - min || 1)).map((part) => (part / 255) ** 2.2),
        3 * i,
      );
      if (i % columns > 0 && i >= columns) triangles.push(i, i - 1, i - columns, i - 1, i - columns - 1, i - columns);
    });
    const geometry = geometryOf(points, Uint32Array.from(triangles)).setAttribute(
      'color',
      new BufferAttribute(colours, 3),
    );
    geometry.computeVertexNormals();
    empty(stage.content);
    stage.content.add(new Mesh(geometry, RELIEF));
    stage.look(new Vector3(0, (depth * stretch) / 2, width / 2), new Vector3(0.7, 1, 0.35), 1.3 * width, 0.62 * width);
  }, [stage, patch]);
  return (
    <>
      <div class="scene" ref={host}>
        <p class="quiet">
          {say.amount(width, 'mm')} along by {say.amount(depth, 'mm')} round the work
          {stretch > 1 && ` (stretched ${stretch} times)`}, {say.height(max - min)} high, magnified {magnified} times
        </p>
      </div>
      <div class="plots">{topography && <Figure {...topography} />}</div>
    </>
  );
}
