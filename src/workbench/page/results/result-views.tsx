// The surface, and the feeds and forces of one operation.
import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { OperationResult, Result } from '../../../pipeline/result.ts';
import { describePlan } from '../../../processes/figures.ts';
import {
  adaptationRows,
  alternativeRows,
  diameterColumns,
  diameterRows,
  forceRows,
  formRows,
  headings,
  roughnessColumns,
  roughnessRows,
  textureRows,
} from '../../../report/figures.ts';
import { Figure, Say, Table } from '../parts.tsx';
import type { OperationView } from '../worker/operation-view.ts';

export function SurfaceView({ operation, view }: { operation: OperationResult; view: OperationView }): JSX.Element {
  const say = useContext(Say);
  const { surface } = operation;
  if (!surface) return <p class="padded quiet">This operation leaves no surface to measure.</p>;
  return (
    <>
      <div class="padded">
        {view.profile ? (
          <Figure {...view.profile} title={`${view.profile.title}. ${view.verdict}`} />
        ) : (
          <p>{view.verdict}</p>
        )}
        <Table title="Diameters" head={diameterColumns(say)} rows={diameterRows(operation, say)} />
      </div>
      <div class="plots">
        {surface.filtered && (
          <Table
            title="Roughness"
            head={roughnessColumns(surface.filtered.cutoff, say)}
            rows={roughnessRows(surface, say)}
          />
        )}
        <Table title="Form and texture" rows={[...formRows(surface, say), ...textureRows(surface, say)]} />
        {view.shape.map((picture) => (
          <Figure {...picture} />
        ))}
      </div>
    </>
  );
}

export function LoadsView({
  operation,
  view,
  result,
}: {
  operation: OperationResult;
  view: OperationView;
  result: Result;
}): JSX.Element {
  const say = useContext(Say);
  const { plan, forces } = operation;
  return (
    <div class="plots">
      {view.loads.map((picture) => (
        <Figure {...picture} />
      ))}
      {plan && <Table title="Speeds and feeds" rows={describePlan(plan, say)} />}
      <Table title={forces?.validated ? 'Forces' : 'Forces (estimates)'} rows={forceRows(operation, say)} />
      <Table
        title="Effect of the limits and the compensation"
        head={['', 'Plain', 'Adapted']}
        rows={adaptationRows(result, say)}
      />
      <Table
        title="Ratios that give this polygon"
        head={headings(say, 'Tool : work', 'Crown, µm')}
        rows={alternativeRows(operation, say)}
      />
    </div>
  );
}
