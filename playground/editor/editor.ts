import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands'
import { javascript } from '@codemirror/lang-javascript'
import { bracketMatching, indentOnInput } from '@codemirror/language'
import { lintKeymap, openLintPanel } from '@codemirror/lint'
import { EditorState, type Extension } from '@codemirror/state'
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view'
import { theme } from './theme.js'
import { typescript } from './typescript.js'

export interface EditorListener {
  edit(code: string): void
  run(): void
}

export class Editor {
  readonly #view = new EditorView()
  readonly #extensions: Extension
  readonly node = this.#view.dom

  constructor(listener: EditorListener) {
    const run = (): boolean => {
      listener.run()
      return true
    }
    this.#extensions = [
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      javascript({ typescript: true }),
      typescript,
      theme,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({
        'aria-label': 'Code',
        'aria-describedby': 'editor-keys',
        tabindex: '0',
      }),
      keymap.of([
        { key: 'Mod-Enter', run },
        { key: 'Mod-s', run },
        { key: 'Tab', run: acceptCompletion },
        indentWithTab,
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) listener.edit(state.doc.toString())
      }),
    ]
  }

  /** With a new undo history, so that undoing cannot bring another program into this one. */
  open(doc: string): void {
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }))
    this.#view.scrollDOM.scrollTop = 0
  }

  goToLine(number: number): void {
    const { doc } = this.#view.state
    const { from, text } = doc.line(Math.min(Math.max(Math.floor(number), 1), doc.lines))
    const anchor = from + text.length - text.trimStart().length
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true })
    this.#view.focus()
  }

  showProblems(): void {
    openLintPanel(this.#view)
  }
}
