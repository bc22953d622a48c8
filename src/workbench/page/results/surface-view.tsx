// The profile, the sizes and the form that one operation leaves.
import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { OperationResult } from '../../../pipeline/result.ts';
import {
  diameterColumns,
  diameterRows,
  formRows,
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
