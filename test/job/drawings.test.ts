import { describe, expect, it } from 'vitest';
import { outputFiles, post, simulate } from '../../src/index.ts';
import { contour, INSERT, jobOf, refusalOf } from '../helpers.ts';

describe('a drawing in a job', () => {
  const dxf = (entities, units = 4) =>
    ['0,SECTION,2,HEADER,9,$INSUNITS,70', units, '0,ENDSEC,0,SECTION,2,ENTITIES', ...entities, '0,ENDSEC,0,EOF']
      .join(',')
      .replaceAll(',', '\n');
  const line = (x0, y0, x1, y1) => `0,LINE,8,0,10,${x0},20,${y0},11,${x1},21,${y1}`;
  const textOf = (job) => post(job).program.text;
  const byPoints = textOf(
    contour([
      [0, 0],
      [26, 0],
      [30, -2, 2],
      [30, -20],
      [40, -25],
      [40, -40],
    ]),
  );

  it('gives the program of the same points, from loose lines and arcs', () => {
    const entities = [
      line(-40, 20, -25, 20),
      '0,ARC,8,0,10,-2,20,13,40,2,50,0,51,90',
      line(-20, 15, -2, 15),
      line(0, 0, 0, 13),
      line(-25, 20, -20, 15),
      line(5, 0, -50, 0),
    ];
    expect(textOf(contour('part.dxf', { files: { 'part.dxf': dxf(entities) } }))).toBe(byPoints);
  });

  it('and from a closed polyline drawn to the right of the origin', () => {
    const polyline = `0,LWPOLYLINE,8,0,90,7,70,1,10,40,20,0,10,40,20,13,42,${Math.tan(Math.PI / 8)},10,38,20,15,10,20,20,15,10,15,20,20,10,0,20,20,10,0,20,0`;
    expect(textOf(contour('part.dxf', { files: { 'part.dxf': dxf([polyline]) } }))).toBe(byPoints);
  });

  it('refuses a contour that is not one chain', () => {
    const files = { 'part.dxf': dxf([line(0, 10, -5, 10), line(-6, 10, -9, 12)]) };
    expect(refusalOf(() => contour('part.dxf', { files }))[0]).toMatchObject({
      file: 'part.dxf',
      message: expect.stringContaining('not one chain'),
    });
  });

  it('keeps the Z of a profile that is drawn in its place', () => {
    const { steps } = contour('part.dxf', { files: { 'part.dxf': dxf([line(-50, 24, -55, 24)]) } });
    expect(steps[0].wanted.profile).toMatchObject([{ from: { z: -50, x: 24 }, to: { z: -55, x: 24 } }]);
  });

  it('takes no line between the two ends of a profile for its axis', () => {
    const recess = [
      line(0, 18, -25, 18),
      line(-25, 18, -25, 16),
      line(-25, 16, -43, 16),
      line(-43, 16, -43, 18),
      line(-43, 18, -61, 18),
    ];
    const { steps } = contour('part.dxf', { files: { 'part.dxf': dxf(recess) } });
    expect(steps[0].wanted.profile.map(({ to }) => to.x)).toEqual([18, 16, 16, 18, 18]);
  });

  const raised = {
    'part.dxf': dxf([line(50, 3, 50, 18), line(50, 18, 10, 18), line(10, 18, 10, 3), line(10, 3, 50, 3)]),
  };
  const partJob = (drawing, more = {}) =>
    jobOf(
      {
        stock: { diameter: 40, length: 60, material: 'C45' },
        part: { drawing },
        tools: [INSERT],
        operations: [{ type: 'contour', tool: 1, depthOfCut: 2, cuttingSpeed: 180, feed: 0.2 }],
        ...more,
      },
      { files: raised },
    );

  it('is said to be unclear until its keys settle it, and is shown in the report', () => {
    expect(partJob('part.dxf').diagnostics[1]).toMatchObject({
      code: 'drawing-unclear',
      remedy: expect.stringContaining('{ file: part.dxf, axis: y=3 }'),
    });
    const outcome = simulate(partJob({ file: 'part.dxf', axis: 'y=3' }), { level: 'profile' });
    expect(outcome.result.verdict).toBe('ready');
    expect(
      outputFiles(outcome)
        .find(({ name }) => name === 'report.html')
        .contents(),
    ).toMatch(/part.dxf as it was read: Ø30 × 40 mm<.*aria-label="The drawing as read"/);
  });

  it('comes with its size when the job is refused, as it is read or as it is planned', () => {
    const onThinBar = refusalOf(() =>
      partJob({ file: 'part.dxf', axis: 'y=0' }, { stock: { diameter: 32, length: 60, material: 'C45' } }),
    );
    const inAir = post(contour('part.dxf', { files: { 'part.dxf': dxf([line(0, 30, -5, 30)]) } })).result.diagnostics;
    expect(onThinBar).toMatchObject([
      { code: 'part-outside-blank' },
      { message: expect.stringContaining('Read as Ø36 × 40 mm') },
    ]);
    expect(inAir).toMatchObject([{ severity: 'error' }, { message: expect.stringContaining('Read as Ø60 × 5 mm') }]);
  });

  it('names a misspelt key', () => {
    expect(refusalOf(() => partJob({ file: 'part.dxf', axes: 'y=3' }))[0]).toMatchObject({
      code: 'unknown-key',
      remedy: expect.stringContaining('"axis"'),
    });
    expect(refusalOf(() => partJob({ file: 'part.dxf', axis: 'up' }))[0].key).toBe('part.drawing.axis');
  });

  it('is not ready while something is left to do, unless that is accepted', () => {
    const verdictOf = (more) =>
      post(partJob({ file: 'part.dxf', axis: 'y=3' }, { todo: ['Mill the flat.'], ...more })).result.verdict;
    expect([verdictOf({}), verdictOf({ accept: ['left-to-do'] })]).toEqual(['look', 'ready']);
  });
});
