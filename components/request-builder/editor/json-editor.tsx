"use client";

import { json } from "@codemirror/lang-json";
import CodeMirror, {
  Decoration,
  EditorView,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@uiw/react-codemirror";
import { useMemo } from "react";

// Drawn with the console's own colours, so that it follows the theme.
const look = EditorView.theme({
  "&": { fontSize: "13px", minHeight: "24rem", maxHeight: "70vh" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "1.6", flexGrow: "1" },
  ".cm-content": { padding: "12px 0", caretColor: "var(--color-ink)" },
  ".cm-gutters": { background: "var(--color-canvas)", color: "var(--color-muted)", border: "none" },
  ".cm-fieldName": { color: "var(--color-accent-ink)" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 10px" },
});

const fieldNames = new MatchDecorator({
  regexp: /"[\w@]+"(?=\s*:)/g,
  decoration: Decoration.mark({ class: "cm-fieldName" }),
});

const colourFieldNames = ViewPlugin.define(
  (view) => ({
    marks: fieldNames.createDeco(view),
    update(change: ViewUpdate) {
      this.marks = fieldNames.updateDeco(change, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

const setup = {
  foldGutter: false,
  drawSelection: false,
  autocompletion: false,
  searchKeymap: false,
  syntaxHighlighting: false,
  highlightActiveLine: false,
  highlightActiveLineGutter: false,
  highlightSelectionMatches: false,
};

interface JsonEditorProps {
  label: string;
  text: string;
  onChange: (text: string) => void;
  readOnly: boolean;
}

export function JsonEditor({ label, text, onChange, readOnly }: JsonEditorProps) {
  const extensions = useMemo(
    () => [
      json(),
      colourFieldNames,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    ],
    [label],
  );
  return (
    <CodeMirror
      className="overflow-hidden rounded-xl border border-line-strong bg-surface outline-accent focus-within:outline-2"
      theme={look}
      basicSetup={setup}
      // Tab has to lead on to the next control, or the keyboard would be trapped here.
      indentWithTab={false}
      value={text}
      {...{ extensions, onChange, readOnly }}
    />
  );
}
