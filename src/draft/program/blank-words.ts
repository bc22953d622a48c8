// What a program says about its blank: in Sinumerik's WORKPIECE, in Fanuc's G1900 and G1901, or in a comment.
import { INCH } from '../../core/units.ts';
import { handbookMaterial } from '../../forces/handbook.ts';

/** In mm. */
export interface StatedBlank {
  diameter?: number;
  bore?: number;
  face?: number;
  material?: string;
}

const HEADER = 20_000;
const ABOUT_THE_BLANK =
  /\b(STOCK|BLANK|BAR|BILLET|MATERIAL|MATL|ROHTEIL|ROHLING|WERKSTOFF)\b(?!\s*(TO LEAVE|ALLOW|FEED|PULL|STOP|REMOVAL))/;
const SIZE = String.raw`(\d*\.\d+|\d+)\.?\s*(MM|IN\b|")?`;
const DIAMETERS = [
  new RegExp(String.raw`(?:\bDIA(?:METER)?\.?|\bO?D|Ø)\s*[:=]?\s*${SIZE}`),
  new RegExp(String.raw`(?<![\w./])${SIZE}\s*(?:DIA|OD\b|ROUND|RD\b)`),
  new RegExp(String.raw`(?<![\w./])${SIZE}\s*X\s*[\d.]+(?![\d.]|\s*X)`),
];

function fromWords(header: string, scale: number): StatedBlank | undefined {
  const [, shape, list] = /WORKPIECE\s*\([^)\n]*?"(CYLINDER|PIPE)"\s*,([^)\n]*)\)/.exec(header) ?? [];
  if (shape) {
    const [mode, face, , , diameter, bore] = list.split(',').map(Number);
    // A bit of the mode makes the last one the thickness of the wall.
    const isBore = shape === 'PIPE' && (mode & 256) !== 0;
    const inner = shape !== 'PIPE' ? 0 : isBore ? bore : diameter - 2 * bore;
    return diameter > 0
      ? { diameter: diameter * scale, face: (face || 0) * scale, bore: inner > 0 ? inner * scale : undefined }
      : undefined;
  }
  const block = /^[^(\n]*G190[01](?!\d)([^(\n]*)/m.exec(header)?.[1];
  const word = (letter: string): number | undefined =>
    Number(new RegExp(`${letter}\\s*([\\d.]+)`).exec(block ?? '')?.[1]) * scale || undefined;
  return word('D') ? { diameter: word('D'), bore: word('E'), face: word('K') } : undefined;
}

/** `scale` is mm per unit of the program. */
export function statedBlank(text: string, scale: number): StatedBlank {
  const header = text.slice(0, HEADER).toUpperCase();
  const comments = (header.match(/\([^\n]*\)|;.*/g) ?? []).filter(
    (comment) => ABOUT_THE_BLANK.test(comment) && !/BORING|\bT\d/.test(comment),
  );
  const found = comments.flatMap((comment) => DIAMETERS.map((pattern) => pattern.exec(comment))).find(Boolean);
  const diameter = found ? Number(found[1]) * (found[2] === 'MM' ? 1 : found[2] ? INCH : scale) : undefined;
  const words = comments.flatMap((comment) => comment.match(/[A-Z\d][\w.]*[A-Z\d]/g) ?? []);
  const material = words.map((word) => (handbookMaterial(word) ? word : undefined)).find(Boolean);
  return { diameter: diameter || undefined, material, ...fromWords(header, scale) };
}
