// Plays the program, or goes to any time of it. A band under the slider shows each operation's share.
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Selection } from '../use-selection.ts';
import { endOf } from '../worker/playback.ts';
import type { Scene } from '../worker/scene.ts';

interface Props {
  scene: Scene;
  operations: string[];
  selection: Selection;
}

const RATES = [0.01, 0.1, 1, 10, 100];
const SLIDER_STEPS = 1000;
/** In ms. */
const FRAME = 33;
/** A narrower band, as a share of the whole, has no room for its number. */
const NUMBERED = 0.04;

export function Playhead({ scene, operations, selection }: Props): JSX.Element {
  const [rate, setRate] = useState(1);
  const [isPlaying, setPlaying] = useState(false);
  const end = endOf(scene.steps);
  const { time } = selection;
  const latest = useRef(selection);
  latest.current = selection;
  useEffect(() => {
    if (!isPlaying) return;
    let before = performance.now();
    const timer = setInterval(() => {
      const now = performance.now();
      const next = latest.current.time + (rate * (now - before)) / 1000;
      before = now;
      latest.current.scrub(Math.min(next, end));
      if (next >= end) setPlaying(false);
    }, FRAME);
    return () => clearInterval(timer);
  }, [isPlaying, rate, end]);
  const toggle = (): void => {
    // A picked operation is played from its start.
    const start = selection.isAtRest ? scene.stints[selection.operation]?.start : time >= end ? 0 : undefined;
    if (!isPlaying && start !== undefined) selection.scrub(start);
    setPlaying(!isPlaying);
  };
  const scrub = (to: number): void => {
    setPlaying(false);
    selection.scrub(to);
  };
  const percent = (seconds: number): string => `${(100 * seconds) / end}%`;
  return (
    <div class="bar playhead">
      <button onClick={toggle}>{isPlaying ? 'Pause' : 'Play'}</button>
      <div class="grow">
        <input
          type="range"
          aria-label="Time"
          min={0}
          max={SLIDER_STEPS}
          value={(SLIDER_STEPS * time) / end}
          onInput={(event) => scrub((Number(event.currentTarget.value) * end) / SLIDER_STEPS)}
        />
        <div class="bands">
          {scene.stints.map(
            (stint, i) =>
              stint && (
                <button
                  title={operations[i]}
                  aria-pressed={i === selection.operation}
                  style={{ left: percent(stint.start), width: percent(stint.end - stint.start) }}
                  onClick={() => selection.pick(i)}
                >
                  {stint.end - stint.start > NUMBERED * end && i + 1}
                </button>
              ),
          )}
        </div>
      </div>
      <span class="clock" title="Without the time for accelerating">
        {time.toFixed(2)} of {end.toFixed(2)} s
      </span>
      <select aria-label="Playback speed" value={rate} onChange={(event) => setRate(Number(event.currentTarget.value))}>
        {RATES.map((each) => (
          <option value={each}>× {each}</option>
        ))}
      </select>
    </div>
  );
}
