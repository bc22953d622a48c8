// Homing, jogging and touching off.
import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { WORK_OFFSETS } from '../../../machine/post-options.ts';
import type { Action } from '../../../stream/actions.ts';
import { Say } from '../parts.tsx';
import type { MachineLink } from './use-machine.ts';

/** In the job's units. Each takes a second at most, at the usual feed. */
const STEPS = { mm: [0.01, 0.1, 1, 10], inch: [0.001, 0.01, 0.1, 0.25] };

interface Row {
  perform(action: Action): void;
  disabled: boolean;
}

function JogRow({ perform, disabled }: Row): JSX.Element {
  const say = useContext(Say);
  const [index, setIndex] = useState(2);
  const { name, size } = say.unit('mm');
  const step = STEPS[say.units][index] * size;
  const jogs = { 'X−': { x: -step }, 'X+': { x: step }, 'Z−': { z: -step }, 'Z+': { z: step } };
  return (
    <div class="bar">
      <b>Jog</b>
      <select aria-label="Step" value={index} onChange={(event) => setIndex(Number(event.currentTarget.value))}>
        {STEPS[say.units].map((each, i) => (
          <option value={i}>{`${each} ${name}`}</option>
        ))}
      </select>
      {Object.entries(jogs).map(([label, way]) => (
        <button disabled={disabled} onClick={() => perform({ action: 'jog', ...way })}>
          {label}
        </button>
      ))}
    </div>
  );
}

function ZeroRow({ perform, disabled, usual }: Row & { usual?: string }): JSX.Element {
  const { size } = useContext(Say).unit('mm');
  const [texts, setTexts] = useState({ diameter: '', z: '' });
  const [chosen, setChosen] = useState<string>();
  const [all, setAll] = useState(false);
  const offset = WORK_OFFSETS.find((name) => name === (chosen ?? usual));
  const valueOf = (text: string): number | undefined => (text.trim() === '' ? undefined : Number(text) * size);
  const values = { diameter: valueOf(texts.diameter), z: valueOf(texts.z) };
  const given = Object.values(values).filter((value) => value !== undefined);
  const field = (key: keyof typeof texts, label: string): JSX.Element => (
    <label>
      {label}{' '}
      <input
        inputMode="decimal"
        value={texts[key]}
        onInput={(event) => setTexts({ ...texts, [key]: event.currentTarget.value })}
      />
    </label>
  );
  const store = (): void => {
    perform({ action: 'zero', ...values, offset, all });
    // A figure that stayed would be stored again with the next one, at another place.
    setTexts({ diameter: '', z: '' });
  };
  return (
    <div class="bar">
      <b>Touch off</b>
      <select aria-label="Zero point" value={offset} onChange={(event) => setChosen(event.currentTarget.value)}>
        {WORK_OFFSETS.map((name) => (
          <option>{name}</option>
        ))}
      </select>
      {field('diameter', 'Diameter here')}
      {field('z', 'Z here')}
      <label title="Moves the other tools' zero points by as much, as for a new face">
        <input type="checkbox" checked={all} onChange={() => setAll(!all)} /> All tools
      </label>
      <button disabled={disabled || given.length === 0 || !given.every(Number.isFinite)} onClick={store}>
        Store
      </button>
    </div>
  );
}

function SendRow({ perform, disabled }: Row): JSX.Element {
  const [line, setLine] = useState('');
  return (
    <div class="bar">
      <b>Line</b>
      <input
        class="grow"
        aria-label="Line"
        placeholder="M3 S500"
        value={line}
        onInput={(event) => setLine(event.currentTarget.value)}
      />
      <button disabled={disabled || !line.trim()} onClick={() => perform({ action: 'send', line })}>
        Send
      </button>
    </div>
  );
}

export function HandView({ state, act, mayMove, isWorking }: MachineLink): JSX.Element {
  const pause = state.stage === 'streaming' ? state.progress?.pause : undefined;
  const perform = (action: Action): void => act('control', action);
  const moving = { perform, disabled: isWorking || !mayMove };
  return (
    <div class="by-hand">
      <div class="bar">
        <b>By hand</b>
        {mayMove ? (
          <span>The machine moves at each click.</span>
        ) : (
          <button class="primary" onClick={() => act('by-hand')}>
            Allow moving by hand
          </button>
        )}
        {!pause && (
          <>
            <button disabled={moving.disabled} onClick={() => perform({ action: 'home' })}>
              Home
            </button>
            <button disabled={isWorking} onClick={() => perform({ action: 'unlock' })}>
              Unlock
            </button>
            <button onClick={() => perform({ action: 'reset' })}>Reset</button>
          </>
        )}
      </div>
      <JogRow {...moving} />
      <ZeroRow key={pause?.line} perform={perform} disabled={isWorking} usual={pause?.offset ?? state.status?.offset} />
      <SendRow {...moving} />
      {state.answer?.said?.length ? <pre>{state.answer.said.join('\n')}</pre> : null}
    </div>
  );
}
