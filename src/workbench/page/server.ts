// Requests to the server that started this page.
import { type Diagnostic, error, Refusal } from '../../core/diagnostic.ts';
import { TOKEN_HEADER } from '../api.ts';

export async function request<T>(token: string, method: string, path: string, body?: object): Promise<T> {
  const response = await fetch(`/api/${path}`, {
    method,
    headers: { [TOKEN_HEADER]: token },
    body: body instanceof Uint8Array ? (body as BodyInit) : body && JSON.stringify(body),
  }).catch(() => {
    throw new Refusal([
      error(
        'no-server',
        'The server no longer answers.',
        'Start `turnsync serve` again. Your text is still here: copy it from the YAML tab.',
      ),
    ]);
  });
  const answer = (await response.json()) as T & { refused?: Diagnostic[]; diagnostics?: Diagnostic[] };
  if (answer.refused || !response.ok) throw new Refusal(answer.refused ?? answer.diagnostics ?? []);
  return answer;
}

export function diagnosticsOf(thrown: unknown): Diagnostic[] {
  return thrown instanceof Refusal
    ? thrown.diagnostics
    : [error('internal', `turnsync failed: ${String(thrown)}`, 'Please report it, with the job.')];
}
