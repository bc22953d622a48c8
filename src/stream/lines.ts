// A program's text line by line, without a copy of the whole.

export interface WireLine {
  line: number;
  text: string;
}

export function* linesOf(text: string): Generator<WireLine> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = text.indexOf('\n', start);
    yield { line, text: text.slice(start, end < 0 ? undefined : end) };
    start = end < 0 ? text.length : end + 1;
  }
}
