import './editor.css';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { markdownLanguage } from '@codemirror/lang-markdown';
import { yaml, yamlFrontmatter } from '@codemirror/lang-yaml';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { unifiedMergeView } from '@codemirror/merge';
import { searchKeymap } from '@codemirror/search';
import { Annotation, EditorState, type Text } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { type Ref, useEffect, useEffectEvent, useImperativeHandle, useLayoutEffect, useRef } from 'react';
import type { Problem } from '@/lib/api';

export interface EditorHandle {
  goToLine: (line: number) => void;
}

export interface EditorProps {
  label: string;
  language: 'yaml' | 'template' | 'markdown';
  value: string;
  /** Without it the text is read-only. */
  onChange?: (value: string) => void;
  problems?: Problem[];
  /** Marks how `value` differs from this text. */
  comparedWith?: string;
  ref?: Ref<EditorHandle>;
}

const fromProps = Annotation.define<boolean>();

function decorating(matcher: MatchDecorator) {
  return ViewPlugin.define(
    (view) => ({
      marks: matcher.createDeco(view),
      update(update: ViewUpdate) {
        this.marks = matcher.updateDeco(update, this.marks);
      },
    }),
    { decorations: (plugin) => plugin.marks },
  );
}

const templateTags = decorating(
  new MatchDecorator({
    regexp: /\{\{.*?\}\}|\{%.*?%\}|(\{#.*?#\})/g,
    decoration: ([, comment]) => Decoration.mark({ class: comment ? 'tok-comment' : 'cm-template-tag' }),
  }),
);

/** A wrapped line goes on under its own indentation, so that YAML keeps its shape. */
const hangingIndent = decorating(
  new MatchDecorator({
    regexp: /^ *(?=\S)(- )?./g,
    decorate: (add, from, _, [start]) =>
      add(from, from, Decoration.line({ attributes: { style: `--hang: ${start.length + 1}ch` } })),
  }),
);

/** The part of a line after its indentation. A line past the end counts as the last. */
function spanOf(text: Text, number: number) {
  const line = text.line(Math.max(1, Math.min(number, text.lines)));
  return { from: line.to - line.text.trimStart().length, to: line.to };
}

export default function CodeMirror({
  label,
  language,
  value,
  onChange,
  problems,
  comparedWith,
  ref,
}: EditorProps) {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const readOnly = !onChange;
  const currentValue = useEffectEvent(() => value);
  const onTyped = useEffectEvent((text: string) => onChange?.(text));

  useLayoutEffect(() => {
    const view = new EditorView({
      parent: host.current ?? undefined,
      doc: currentValue(),
      extensions: [
        lineNumbers(),
        highlightSpecialChars(),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorState.readOnly.of(readOnly),
        language === 'yaml' ? yaml() : [],
        language === 'markdown' ? yamlFrontmatter({ content: markdownLanguage }) : templateTags,
        syntaxHighlighting(classHighlighter),
        hangingIndent,
        keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
        readOnly
          ? []
          : [
              history(),
              bracketMatching(),
              highlightActiveLineGutter(),
              lintGutter(),
              keymap.of([indentWithTab]),
            ],
        comparedWith === undefined ? [] : unifiedMergeView({ original: comparedWith, mergeControls: false }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((change) => change.annotation(fromProps)))
            onTyped(state.doc.toString());
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, [label, language, readOnly, comparedWith]);

  // A layout effect, so that no keystroke can come between the render and this comparison.
  useLayoutEffect(() => {
    const view = editor.current;
    if (view && !view.state.doc.eq(view.state.toText(value))) {
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: value },
        annotations: fromProps.of(true),
      });
    }
  }, [value]);

  useEffect(() => {
    const view = editor.current;
    const marks = (problems ?? []).flatMap(({ line, message }): Diagnostic[] =>
      view && line ? [{ ...spanOf(view.state.doc, line), message, severity: 'error' }] : [],
    );
    view?.dispatch(setDiagnostics(view.state, marks));
  }, [problems]);

  useImperativeHandle(ref, () => ({
    goToLine(line) {
      const view = editor.current;
      if (!view) return;
      const anchor = spanOf(view.state.doc, line).to;
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
      view.focus();
    },
  }));

  return <div ref={host} className="code-mirror" />;
}
