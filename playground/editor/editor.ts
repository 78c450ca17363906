import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
} from '@codemirror/autocomplete'
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  isolateHistory,
} from '@codemirror/commands'
import { javascript } from '@codemirror/lang-javascript'
import { bracketMatching, indentOnInput } from '@codemirror/language'
import { lintKeymap, openLintPanel } from '@codemirror/lint'
import { Compartment, EditorState, type Extension } from '@codemirror/state'
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view'
import { type Files, isStyleSheet, MAIN } from '../program/files.js'
import { theme } from './theme.js'
import { checking, program, typescript } from './typescript.js'

export interface EditorHost {
  files(): Files
  edit(code: string): void
  run(): void
  /** Tells the user why something did not happen. */
  notify(text: string): void
}

const language = new Compartment()

/** A command that always takes its key. */
const taking = (action: () => unknown) => (): boolean => {
  action()
  return true
}

export class Editor {
  readonly #view = new EditorView()
  readonly #extensions: Extension
  readonly #host: EditorHost
  /** Of the files that are out of sight, each with its own selection and undo history. */
  readonly #states = new Map<string, EditorState>()
  #file = MAIN
  readonly node = this.#view.dom

  constructor(host: EditorHost) {
    this.#host = host
    const run = taking(host.run)
    // Find is then ready in time for the keys that follow its shortcut.
    this.node.addEventListener('focusin', () => import('./find.js').catch(() => {}), { once: true })
    this.#extensions = [
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      checking,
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
        { key: 'Mod-f', run: taking(() => this.find()) },
        { key: 'Shift-Alt-f', run: taking(() => this.format()) },
        { key: 'Tab', run: acceptCompletion },
        indentWithTab,
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) host.edit(state.doc.toString())
      }),
    ]
  }

  /** With new undo histories, so that undoing cannot bring another program into this one. */
  open(): void {
    this.#states.clear()
    this.#enter(MAIN)
    this.#view.scrollDOM.scrollTop = 0
  }

  show(file: string): void {
    this.#states.set(this.#file, this.#view.state)
    for (const name of this.#states.keys()) {
      if (!Object.hasOwn(this.#host.files(), name)) this.#states.delete(name)
    }
    this.#enter(file)
    this.#view.dispatch({ scrollIntoView: true })
  }

  async find(): Promise<void> {
    try {
      const { openFind } = await import('./find.js')
      openFind(this.#view)
    } catch (error) {
      this.#host.notify(`Find did not load. ${error}`)
    }
  }

  async format(): Promise<void> {
    const [file, { doc, selection }] = [this.#file, this.#view.state]
    try {
      const { format } = await import('./format.js')
      const { code, caret } = await format(file, `${doc}`, selection.main.head)
      // Whatever was typed or opened meanwhile stays.
      if (this.#view.state.doc !== doc || code === `${doc}`) return
      this.#view.dispatch({
        changes: { from: 0, to: doc.length, insert: code },
        selection: { anchor: caret },
        scrollIntoView: true,
        annotations: isolateHistory.of('full'),
      })
    } catch (error) {
      this.#host.notify(`${file} was not formatted. ${`${error}`.split('\n')[0]}`)
    }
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

  #enter(file: string): void {
    const { files } = this.#host
    const extensions = [
      this.#extensions,
      program.of({ file, files }),
      language.of(isStyleSheet(file) ? [] : [javascript({ typescript: true }), typescript]),
    ]
    this.#file = file
    this.#view.setState(
      this.#states.get(file) ?? EditorState.create({ doc: files()[file] ?? '', extensions }),
    )
    if (isStyleSheet(file)) this.#addCss(file)
  }

  async #addCss(file: string): Promise<void> {
    // If this does not load, the text only lacks its colours.
    const loaded = await import('@codemirror/lang-css').catch(() => undefined)
    if (!loaded || file !== this.#file) return
    this.#view.dispatch({ effects: language.reconfigure([loaded.css(), autocompletion()]) })
  }
}
