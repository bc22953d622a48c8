import { useEffect, useRef, useState } from 'preact/hooks';
import { Stage } from './stage.ts';

/** A 3D view in the element that takes `host`. The stage is null where the browser has no WebGL. */
export function useStage(): { host: { current: HTMLDivElement | null }; stage?: Stage | null } {
  const host = useRef<HTMLDivElement>(null);
  const [stage, setStage] = useState<Stage | null>();
  useEffect(() => {
    const made = (host.current && Stage.on(host.current)) ?? null;
    setStage(made);
    return () => made?.close();
  }, []);
  return { host, stage };
}
