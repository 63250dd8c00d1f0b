// A deck in CodeMirror, one card a line, under a ruler of the card's columns.

import { defaultKeymap, history, historyKeymap, insertNewline } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  MatchDecorator,
  showPanel,
  ViewPlugin,
} from "@codemirror/view";
import { make } from "./dom.js";

const RULER = [1, 2, 3, 4, 5, 6, 7, 8].map((tens) => `....:...${tens}0`).join("");

function ruler(view) {
  const marks = make("span", RULER);
  const dom = make("div.ruler", marks);
  dom.setAttribute("aria-hidden", "true");
  const align = () =>
    view.requestMeasure({
      read: () => view.contentDOM.getBoundingClientRect().x - dom.getBoundingClientRect().x,
      write: (offset) => marks.style.setProperty("translate", `${offset}px`),
    });
  view.scrollDOM.addEventListener("scroll", align);
  return {
    dom,
    top: true,
    mount: align,
    update: align,
    destroy: () => view.scrollDOM.removeEventListener("scroll", align),
  };
}

/** Grays what a pattern finds: the comments, which the machine does not read. */
function fading(regexp) {
  const matcher = new MatchDecorator({ regexp, decoration: Decoration.mark({ class: "faded" }) });
  const plugin = (view) => ({
    marks: matcher.createDeco(view),
    update(update) {
      this.marks = matcher.updateDeco(update, this.marks);
    },
  });
  return ViewPlugin.define(plugin, { decorations: ({ marks }) => marks });
}

export class Editor {
  /** `onEdit` and `onMove` are called with the editor, when its text or its cursor has changed. */
  constructor(parent, { onEdit, onMove }) {
    this.view = new EditorView({ parent });
    this.listener = EditorView.updateListener.of((update) => {
      if (update.docChanged) onEdit(this);
      if (update.docChanged || update.selectionSet || (update.focusChanged && update.view.hasFocus))
        onMove(this);
    });
  }

  /** Another deck, with an undo history of its own. Tab is left to move the focus. */
  load(text, label, comments) {
    const keys = [{ key: "Enter", run: insertNewline }, ...defaultKeymap, ...historyKeymap];
    const extensions = [
      lintGutter(),
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      keymap.of(keys.filter(({ key }) => key !== "Mod-Enter")),
      showPanel.of(ruler),
      comments ? fading(comments) : [],
      EditorView.contentAttributes.of({ "aria-label": label }),
      this.listener,
    ];
    this.view.setState(EditorState.create({ doc: text, extensions }));
  }

  get text() {
    return this.view.state.doc.toString();
  }

  get cursor() {
    const { doc, selection } = this.view.state;
    const line = doc.lineAt(selection.main.head);
    return { line: line.number, column: selection.main.head - line.from + 1 };
  }

  #line(number) {
    const { doc } = this.view.state;
    return doc.line(Math.max(1, Math.min(doc.lines, number)));
  }

  goTo(number, column = 1) {
    const { from, to } = this.#line(number);
    const anchor = Math.min(from + column - 1, to);
    // Not CodeMirror's scrollIntoView, which would move the whole page.
    const { top, height } = this.view.lineBlockAt(anchor);
    const box = this.view.scrollDOM;
    if (top < box.scrollTop || top + 2 * height > box.scrollTop + box.clientHeight) {
      box.scrollTop = top - box.clientHeight / 2;
    }
    this.view.dispatch({ selection: { anchor } });
  }

  replaceLine(number, insert) {
    const { from, to } = this.#line(number);
    this.view.dispatch({ changes: { from, to, insert }, selection: { anchor: from } });
  }

  /** Underlines each fault's columns, or its whole line. */
  mark(faults) {
    const diagnostics = faults.map(({ line, columns, message, severity }) => {
      const { from, to } = this.#line(line);
      const within = columns && from + columns[0] <= to;
      const range = within
        ? { from: from + columns[0] - 1, to: Math.min(from + columns[1], to) }
        : { from, to };
      return { ...range, message, severity };
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }
}
