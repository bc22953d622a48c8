// How the virtual Grbl splits a block into words, and the error codes that it gives for them.
import type { Board } from './board.ts';

export interface Words {
  g: number[];
  m: number[];
  values: Map<string, number>;
}

const GROUPS = {
  G: [
    [0, 1, 2, 3, 33, 76, 80],
    [4, 10, 28, 28.1, 30, 30.1, 53, 92, 92.1],
    [17, 18, 19],
    [20, 21],
    [40],
    [43.1, 49],
    [54, 55, 56, 57, 58, 59],
    [61],
    [90, 91],
    [91.1],
    [93, 94, 95],
    [7, 8],
    [96, 97],
    [50],
    [98, 99],
  ],
  M: [[0, 1, 2, 30], [3, 4, 5], [6], [7, 8, 9]],
};
const TAKE_THE_AXES = [0, 1, 2, 3, 10, 28, 30, 33, 43.1, 76, 92];

function lacks({ hal, isLathe, build }: Board, letter: 'G' | 'M', code: number): boolean {
  if (letter === 'M') return build.firmware === 'grbl' && (code === 6 || code === 7);
  if ([7, 8, 96, 97].includes(code)) return !isLathe;
  if ([33, 76, 95].includes(code)) return !(hal && build.encoder);
  return [50, 98, 99].includes(code) && !hal;
}

function addCode(words: Words, letter: 'G' | 'M', code: number, board: Board): number | undefined {
  const earlier = letter === 'G' ? words.g : words.m;
  const group = GROUPS[letter].find((each) => each.includes(code));
  if (!group || lacks(board, letter, code)) return group || Number.isInteger(code) ? 20 : 23;
  const takesAxes = (each: number): boolean => TAKE_THE_AXES.includes(each) || (each === 49 && !board.hal);
  if (letter === 'G' && takesAxes(code) && earlier.some(takesAxes)) return 24;
  if (earlier.some((each) => group.includes(each))) return 21;
  earlier.push(code);
  return undefined;
}

function addValue({ values }: Words, letter: string, value: number, { hal, build }: Board): number | undefined {
  if (!(hal ? 'FIJKLNPRSTXYZDHQE' : 'FIJKLNPRSTXYZ').includes(letter)) return hal ? 36 : 20;
  if (letter === 'T' && value > 255 && build.firmware === 'grbl') return 38;
  if (values.has(letter)) return 25;
  if ('FNPST'.includes(letter) && value < 0) return 4;
  values.set(letter, value);
  return undefined;
}

/** The words, or an error code. `text` has no spaces or comments. */
export function wordsOf(text: string, board: Board): Words | number {
  const words: Words = { g: [], m: [], values: new Map() };
  for (let rest = text; rest !== '';) {
    const [word, letter, digits] = /^([A-Z])([-+]?(?:\d+\.?\d*|\.\d+))?/.exec(rest) ?? [];
    if (!word) return 1;
    if (digits === undefined) return 2;
    const isCode = letter === 'G' || letter === 'M';
    const fault = isCode
      ? addCode(words, letter, Number(digits), board)
      : addValue(words, letter, Number(digits), board);
    if (fault !== undefined) return fault;
    rest = rest.slice(word.length);
  }
  return (words.values.get('N') ?? 0) > 1e7 ? 27 : words;
}
