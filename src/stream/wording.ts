// A machine's status and a program's pause as text, for the terminal and the workbench.
import type { Wording } from '../core/wording.ts';
import type { ProgramPause } from './session.ts';

export function placeText({ x, z }: { x: number; z: number }, say: Wording): string {
  return `X ${say.gauged(x)} Z ${say.gauged(z)} ${say.unit('mm').name}`;
}

export function pauseText({ line, message, tool, offset }: ProgramPause): string {
  const next = tool === undefined ? `It goes on in ${offset}.` : `Tool ${tool} cuts next, in ${offset}.`;
  return `The program waits at line ${line}${message ? `: ${message.replace(/\.$/, '')}` : ''}. ${next}`;
}
