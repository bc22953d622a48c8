// The stock at any time of a dry run. Going forwards cuts on from the last time that was asked for.
import type { Polygon } from '../../../geometry/polygon.ts';
import { PICTURE_TOLERANCE } from '../../../measure/gauges/outline.ts';
import { during } from '../../../motion/timeline.ts';
import type { DryRun } from '../../../pipeline/dry-run.ts';
import { partMesh, trianglesOf } from '../../../simulate/part-mesh.ts';
import type { Section } from '../../../stock/section.ts';
import { Workpiece } from '../../../stock/workpiece.ts';

export class Replay {
  private reached?: { workpiece: Workpiece; time: number };

  constructor(private readonly run: DryRun) {}

  outlinesAt(time: number): Polygon[] {
    return this.sectionAt(time).outlines(PICTURE_TOLERANCE);
  }

  meshAt(time: number): { points: Float32Array; triangles: Uint32Array } {
    const mesh = partMesh(this.sectionAt(time), during(this.run.cuts, 0, time));
    return { points: mesh.points, triangles: Uint32Array.from(trianglesOf(mesh)) };
  }

  private sectionAt(time: number): Section {
    const { cuts, section, setup } = this.run;
    if (cuts.every(({ start, duration }) => start + duration <= time)) return section;
    if (!this.reached || time < this.reached.time) this.reached = { workpiece: new Workpiece(setup.blank), time: 0 };
    for (const cut of during(cuts, this.reached.time, time)) this.reached.workpiece.remove(cut.cutter, cut);
    this.reached.time = time;
    return this.reached.workpiece.section;
  }
}
