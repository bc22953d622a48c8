// A control that reads a drip feed: a small buffer, XON and XOFF, and an alarm on overrun.
import { NAK, XOFF, XON } from '../drip-feed.ts';
import type { Device } from './device.ts';

const BUFFER = 256;
/** What a Fanuc takes after it has sent XOFF. */
const OVERRUN = 10;
const SECONDS_PER_BLOCK = 0.05;
/** A real control asks when the operator presses its button; this one asks again until data come. */
const ASK_EVERY = 0.2;

export class VirtualDnc implements Device {
  send: (text: string) => void = () => undefined;
  onBlock?: (text: string) => void;
  /** The most bytes that came after any XOFF. */
  worstOverrun = 0;
  private buffer = '';
  private afterStop?: number;
  private working = 0;
  private quiet = 0;

  constructor(private readonly options: { hardware: boolean; speed: number }) {}

  get ready(): boolean {
    return !this.options.hardware || this.afterStop === undefined;
  }

  receive(byte: number): void {
    this.quiet = 0;
    this.buffer += String.fromCharCode(byte);
    if (this.afterStop !== undefined) {
      this.worstOverrun = Math.max(this.worstOverrun, ++this.afterStop);
      if (this.afterStop > OVERRUN) this.signal(NAK);
    } else if (this.buffer.length >= BUFFER - OVERRUN && this.buffer.includes('\n')) {
      this.afterStop = 0;
      this.signal(XOFF);
    }
  }

  advance(seconds: number): void {
    this.working -= seconds * this.options.speed;
    for (let end = this.buffer.indexOf('\n'); this.working <= 0 && end >= 0; end = this.buffer.indexOf('\n')) {
      this.onBlock?.(this.buffer.slice(0, end));
      this.buffer = this.buffer.slice(end + 1);
      this.working += SECONDS_PER_BLOCK;
    }
    this.working = Math.max(0, this.working);
    this.quiet += seconds;
    const hasRoom = this.buffer.length < BUFFER / 2 || !this.buffer.includes('\n');
    if (hasRoom && (this.afterStop !== undefined || this.quiet > ASK_EVERY)) {
      this.afterStop = undefined;
      this.quiet = 0;
      this.signal(XON);
    }
  }

  private signal(code: number): void {
    if (!this.options.hardware) this.send(String.fromCharCode(code));
  }
}
