// The feeds and the forces of one operation.
import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import type { OperationResult, Result } from '../../../pipeline/result.ts';
import { describePlan } from '../../../processes/figures.ts';
import { adaptationRows, alternativeRows, forceRows, headings } from '../../../report/figures.ts';
import { Figure, Say, Table } from '../parts.tsx';
import type { OperationView } from '../worker/operation-view.ts';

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
