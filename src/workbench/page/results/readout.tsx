// The picked operation by its name, and its headline figures.
import type { JSX } from 'preact';
import { useContext } from 'preact/hooks';
import { significant } from '../../../core/wording.ts';
import { duration } from '../../../report/figures.ts';
import type { Bench } from '../use-bench.ts';
import { Say } from '../parts.tsx';

export function Readout({ operations, selection, dryRun: { view, latest } }: Bench): JSX.Element {
  const say = useContext(Say);
  const { plan, surface, forces } = view?.result.operations[selection.operation] ?? {};
  const figures: [string, number | undefined][] = [
    ['Ra, µm', surface?.Ra],
    ['Rz, µm', surface?.Rz],
    ['Crown, µm', surface?.crown],
    ['Roundness, µm', surface?.roundness],
    ['Ø error, µm', surface?.formError],
    ['Speed, 1/min', plan?.spindleSpeed],
    ['Peak force, N', forces?.peak],
  ];
  const cycleTime = view?.result.cycleTime;
  return (
    <div class={view === latest ? '' : 'stale'}>
      <div class="bar">
        <label for="operation">Operation</label>
        <select
          id="operation"
          disabled={operations.length === 0}
          value={selection.operation}
          onChange={(event) => selection.pick(Number(event.currentTarget.value))}
        >
          {operations.map((title, i) => (
            <option value={i}>{title}</option>
          ))}
        </select>
        <span class="grow" />
        {cycleTime !== undefined && <span>Cycle time {duration(cycleTime)}</span>}
      </div>
      <dl class="readout">
        {figures.map(([heading, value]) => {
          const { name, size } = say.heading(heading);
          return (
            value !== undefined && (
              <div>
                <dt>{name}</dt>
                <dd aria-label={name}>{significant(value / size)}</dd>
              </div>
            )
          );
        })}
      </dl>
    </div>
  );
}
