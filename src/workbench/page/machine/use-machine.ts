// Follows the server's machine. It lives with the page, so that a run stays in sight on every tab.
import { useEffect, useState } from 'preact/hooks';
import type { Diagnostic } from '../../../core/diagnostic.ts';
import type { MachineState } from '../../api.ts';
import { diagnosticsOf, request } from '../server.ts';

export interface MachineLink {
  state: MachineState;
  faults: Diagnostic[];
  /** This page has the operator's confirmation for moving by hand. */
  mayMove: boolean;
  /** An action by hand is under way. */
  isWorking: boolean;
  act(route: string, body?: object): void;
}

/** In ms. */
const ASK_EVERY = 200;

export function useMachine(token: string): MachineLink {
  const [state, setState] = useState<MachineState>({ stage: 'idle', diagnostics: [] });
  const [faults, setFaults] = useState<Diagnostic[]>([]);
  const [ticket, setTicket] = useState<string>();
  const [working, setWorking] = useState(0);
  const call = (method: string, path: string, body?: object): Promise<void> =>
    request<MachineState>(token, method, path, body).then(
      (answer) => {
        setState(answer);
        if (answer.handTicket) setTicket(answer.handTicket);
      },
      (thrown: unknown) => setFaults(diagnosticsOf(thrown)),
    );
  const isActive = state.stage === 'streaming' || state.stage === 'confirming' || state.connected !== undefined;
  useEffect(() => {
    void call('GET', 'machine');
    const timer = isActive ? setInterval(() => void call('GET', 'machine'), ASK_EVERY) : undefined;
    return () => clearInterval(timer);
  }, [isActive]);
  const act = (route: string, body = {}): void => {
    setFaults([]);
    setWorking((count) => count + 1);
    void call('POST', `machine/${route}`, { ticket, ...body }).finally(() => setWorking((count) => count - 1));
  };
  return { state, faults, mayMove: state.byHand === true && ticket !== undefined, isWorking: working > 0, act };
}
