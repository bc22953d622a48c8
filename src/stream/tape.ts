// A program as a control reads it from tape.
import { toAscii } from '../core/text.ts';
import { programName } from '../pipeline/prepare.ts';
import { linesOf, type WireLine } from './lines.ts';
import type { Prepared } from './prepare.ts';

export function* tapeLines({ text: program, control, file, lines }: Prepared): Generator<WireLine> {
  const sinumerik = control.dialect === 'sinumerik';
  const framed = control.dialect === 'fanuc' || control.dialect === 'haas';
  if (framed) yield { line: 0, text: '%' };
  if (sinumerik && !/^\s*%_N_/.test(program)) {
    yield { line: 0, text: `%_N_${programName(file.replace(/.*[/\\]|\.[^.]*$/g, '')).toUpperCase()}_MPF` };
    yield { line: 0, text: ';$PATH=/_N_MPF_DIR' };
  }
  for (const { line, text: source } of linesOf(program)) {
    const plain = toAscii(source).trim();
    // Any % would end the transfer, old controls alarm on lower case, and Haas takes ; as a line end.
    const text = framed ? plain.replace(/[%;]/g, ' ').trim().toUpperCase() : plain;
    if (text !== '') yield { line, text };
  }
  if (framed) yield { line: lines, text: '%' };
}
