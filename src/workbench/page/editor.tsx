// A text editor with diagnostics at their lines and one marked line.
import { defaultKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { defaultHighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, Compartment } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Diagnostic } from '../../core/diagnostic.ts';

interface EditorProps {
  label: string;
  text: string;
  isYaml?: boolean;
  diagnostics: Diagnostic[];
  marked?: number;
  /** A new object moves the cursor to its line. */
  jump?: { line: number };
  onChange(text: string): void;
  onLine?(line: number): void;
}

const fromOutside = Annotation.define<boolean>();
const marking = new Compartment();

/** What lies between the start and the end that two texts share. Replacing only that keeps the reader's place. */
function difference(before: string, after: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (start + end < shorter && before[before.length - 1 - end] === after[after.length - 1 - end]) end++;
  return { from: start, to: before.length - end, insert: after.slice(start, after.length - end) };
}

/** It keeps no history of its own: the page's undo takes its edits with all others. */
export function Editor(props: EditorProps): JSX.Element {
  const { text, diagnostics, marked, jump } = props;
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const latest = useRef(props);
  const shown = useRef(text);
  latest.current = props;
  const lineAt = (view: Pick<EditorView, 'state'>, line: number) =>
    view.state.doc.line(Math.max(1, Math.min(line, view.state.doc.lines)));

  useLayoutEffect(() => {
    const listener = EditorView.updateListener.of(({ docChanged, state, transactions }) => {
      if (transactions.some((each) => each.annotation(fromOutside))) return;
      if (docChanged) latest.current.onChange((shown.current = state.doc.toString()));
      else if (transactions.some((each) => each.isUserEvent('select')))
        latest.current.onLine?.(state.doc.lineAt(state.selection.main.head).number);
    });
    const language = props.isYaml ? [yaml(), syntaxHighlighting(defaultHighlightStyle)] : [];
    const extensions = [
      lineNumbers(),
      keymap.of(defaultKeymap),
      EditorView.contentAttributes.of({ 'aria-label': props.label }),
      EditorView.lineWrapping,
      marking.of([]),
      language,
      listener,
    ];
    const view = (editor.current = new EditorView({ doc: text, extensions, parent: host.current ?? undefined }));
    return () => view.destroy();
  }, []);

  useLayoutEffect(() => {
    const view = editor.current;
    if (!view || shown.current === text) return;
    shown.current = text;
    // The editor counts any line end as one character.
    const changes = difference(view.state.doc.toString(), text.replace(/\r\n?/g, '\n'));
    const selection = view.hasFocus ? { anchor: changes.from + changes.insert.length } : undefined;
    view.dispatch({ changes, selection, scrollIntoView: view.hasFocus, annotations: fromOutside.of(true) });
  }, [text]);

  useLayoutEffect(() => {
    const view = editor.current;
    if (!view) return;
    const marks = diagnostics.flatMap(({ line, severity, message, remedy }) =>
      line
        ? { from: lineAt(view, line).from, to: lineAt(view, line).to, severity, message: `${message} ${remedy ?? ''}` }
        : [],
    );
    view.dispatch(setDiagnostics(view.state, marks));
  }, [diagnostics]);

  useLayoutEffect(() => {
    const view = editor.current;
    if (!view) return;
    if (!marked) return view.dispatch({ effects: marking.reconfigure([]) });
    const mark = EditorView.decorations.compute(['doc'], (state) =>
      Decoration.set(Decoration.line({ class: 'current' }).range(lineAt({ state }, marked).from)),
    );
    view.dispatch({
      effects: [
        marking.reconfigure(mark),
        ...(view.hasFocus ? [] : [EditorView.scrollIntoView(lineAt(view, marked).from, { yMargin: 60 })]),
      ],
    });
  }, [marked, text]);

  useLayoutEffect(() => {
    const view = editor.current;
    if (!view || !jump) return;
    const { from } = lineAt(view, jump.line);
    view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
    view.focus();
  }, [jump]);

  return <div class="editor" ref={host} />;
}
