// The third stage of a dry run: every rule, held to the facts. It knows no rule by name.
import type { Diagnostic } from '../core/diagnostic.ts';
import * as listed from './list.ts';
import type { Rule, Verdict } from './rule.ts';

/** By code, so that their findings come in one order however the modules are bundled. */
export const RULES: Rule[] = Object.values(listed).sort((a, b) => (a.code < b.code ? -1 : 1));

export function diagnosticOf({ code }: Rule, { severity, message, line, ...rest }: Verdict): Diagnostic {
  // The planned moves of a job that is made in code have the line 0.
  return { severity, code, message, ...(line ? { line } : {}), ...rest };
}

/** `check` calls one of a rule's checks, if it has that one. */
export function judge(check: (rule: Rule) => Verdict[] | undefined): Diagnostic[] {
  return RULES.flatMap((rule) => (check(rule) ?? []).map((verdict) => diagnosticOf(rule, verdict)));
}
