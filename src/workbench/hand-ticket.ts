// The operator's confirmation that the machine may be moved by hand.
import { randomUUID } from 'node:crypto';
import { refuse } from '../core/diagnostic.ts';

/** It lapses when it has not been used for this many ms. */
const LAPSES_AFTER = 120_000;

export class HandTicket {
  private given?: { ticket: string; usedAt: number };

  get isValid(): boolean {
    return this.given !== undefined && performance.now() - this.given.usedAt < LAPSES_AFTER;
  }

  confirm(): string {
    this.given = { ticket: randomUUID(), usedAt: performance.now() };
    return this.given.ticket;
  }

  /** So that a request which a stop has overtaken moves nothing. */
  withdraw(): void {
    this.given = undefined;
  }

  use(ticket?: string): void {
    if (!this.isValid || !this.given || ticket !== this.given.ticket)
      refuse(
        'not-confirmed',
        'Moving by hand is not confirmed, or a stop or a long rest has ended that.',
        'Allow it again.',
      );
    this.given.usedAt = performance.now();
  }
}
