// A measured profile from CSV, a Surfcom's text, SDF or X3P.
import { strFromU8 } from 'fflate';
import { type Diagnostic, refuse, warning } from '../core/diagnostic.ts';
import { decode, type Source } from '../core/text.ts';
import type { Profile } from '../metrology/roughness.ts';
import { FEWEST_POINTS, knownPoints, traceAcross } from './areal.ts';
import { readBinarySdf, readTextSdf } from './sdf.ts';
import { isSurfcom, readSurfcom } from './surfcom.ts';
import { readTraceCsv } from './trace-csv.ts';
import { type Trace, withGapsBridged } from './trace.ts';
import { readX3p } from './x3p.ts';

export interface Measured extends Profile {
  /** False where a point is missing, and its height is that of a straight bridge. */
  measured: boolean[];
  diagnostics: Diagnostic[];
}

export function readMeasured(bytes: Uint8Array, file?: string): Measured {
  return checked(traceIn(bytes, file), file);
}

/** Of a file that is text. */
export function readMeasuredText(source: Source): Measured {
  return checked(traceInText(source), source.file);
}

function traceIn(bytes: Uint8Array, file?: string): Trace {
  const start = strFromU8(bytes.subarray(0, 8), true);
  if (/^b(ISO|BCR)/.test(start)) return traceAcross(readBinarySdf(bytes, file), file);
  return start.startsWith('PK') ? traceAcross(readX3p(bytes, file), file) : traceInText(decode(bytes, file));
}

function traceInText(source: Source): Trace {
  if (/^\s*a(ISO|BCR)/.test(source.text)) return traceAcross(readTextSdf(source), source.file);
  return isSurfcom(source.text) ? readSurfcom(source) : readTraceCsv(source);
}

function checked(trace: Trace, file?: string): Measured {
  const { heights, spacing, diagnostics = [] } = trace;
  const known = knownPoints(trace);
  if (known < FEWEST_POINTS || !(spacing > 0)) {
    const remedy = `Give at least ${FEWEST_POINTS}, at rising positions.`;
    refuse('bad-surface', `The trace has ${known} points, ${spacing} mm apart.`, remedy, { file });
  }
  const missing = heights.length - known;
  const message = `${missing} of ${heights.length} points ${missing > 1 ? 'are drop-outs, which count' : 'is a drop-out, which counts'} in no figure.`;
  const gaps = missing > 0 ? [warning('gaps', message, 'Measure again if peaks are missing.', { file })] : [];
  return { ...withGapsBridged(trace), diagnostics: [...diagnostics, ...gaps] };
}
