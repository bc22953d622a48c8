// Diagnostics as a list, the worst first.
import type { ComponentChildren, JSX } from 'preact';
import type { Diagnostic } from '../../core/diagnostic.ts';
import { bySeverity } from '../../core/findings.ts';
import { setApart } from '../../report/verdict.ts';

interface Props {
  diagnostics: Diagnostic[];
  /** The ways to a finding's place. Without them its line is named. */
  linksOf?(diagnostic: Diagnostic): ComponentChildren;
}

export function Findings({ diagnostics, linksOf }: Props): JSX.Element | null {
  if (diagnostics.length === 0) return null;
  const { findings, unconfirmed } = setApart(diagnostics);
  return (
    <ul class="findings">
      {findings.toSorted(bySeverity).map((each) => (
        <li data-severity={each.severity}>
          <b class={each.severity}>{each.severity}</b> {linksOf ? linksOf(each) : each.line && `at line ${each.line}`}
          <p>{each.message}</p>
          <p class="quiet">
            {each.remedy} [{each.code}]
          </p>
        </li>
      ))}
      {unconfirmed && (
        <li class="quiet">
          <details>
            <summary>Some values are unconfirmed, or estimates</summary>
            {unconfirmed}
          </details>
        </li>
      )}
    </ul>
  );
}
