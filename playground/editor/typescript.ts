// CodeMirror's completion, hovers and lint marks, answered by TypeScript.
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  insertCompletionText,
  pickedCompletion,
} from '@codemirror/autocomplete'
import { type Diagnostic, linter } from '@codemirror/lint'
import { type EditorState, type Extension, Facet } from '@codemirror/state'
import { type EditorView, hoverTooltip, type Tooltip } from '@codemirror/view'
import { CODE, DIV, mount, P, PRE } from 'rubellite'
import { ask, typeCheck } from '../language/client.js'
import type { Description, Source, Suggestion } from '../language/service.js'
import { type Files, MAIN } from '../program/files.js'

/** The file that a state holds, and the way to the others. */
export const program = Facet.define<{ file: string; files(): Files }>()

function sourceOf(state: EditorState): Source {
  const { file = MAIN, files } = state.facet(program)[0] ?? {}
  // The editor's own text, whose line ends may differ from the stored ones.
  return { file, files: { ...files?.(), [file]: `${state.doc}` } }
}

/** TypeScript's kinds, as CodeMirror's icons. */
const ICONS: Record<string, string> = {
  alias: 'constant',
  const: 'constant',
  let: 'variable',
  var: 'variable',
  parameter: 'variable',
  string: 'text',
  module: 'namespace',
}

function describe({ signature, documentation }: Description): HTMLElement {
  const node = document.createElement('div')
  const prose = documentation.split('`').map((part, index) => (index % 2 ? CODE(part) : part))
  mount(DIV.description(PRE(signature), documentation && P(prose)), node)
  return node
}

async function addImport(view: EditorView, suggestion: Suggestion): Promise<void> {
  const { doc, selection } = view.state
  const { edits = [] } =
    (await ask('explain', sourceOf(view.state), selection.main.head, suggestion)) ?? {}
  // Typing goes on meanwhile, which is fine while it is below the imports.
  const end = Math.max(0, ...edits.map(({ to }) => to))
  if (view.state.sliceDoc(0, end) === doc.sliceString(0, end)) view.dispatch({ changes: edits })
}

function toCompletion(suggestion: Suggestion, asked: Source, position: number): Completion {
  const { name, kind, rank, source, text } = suggestion
  return {
    label: name,
    type: ICONS[kind] ?? kind,
    detail: source ?? '',
    boost: source?.startsWith('rubellite') ? -12 : -rank,
    async info() {
      const details = await ask('explain', asked, position, suggestion)
      return details ? describe(details) : null
    },
    apply(view, completion, from, to) {
      const annotations = pickedCompletion.of(completion)
      view.dispatch({ ...insertCompletionText(view.state, text, from, to), annotations })
      if (source) addImport(view, suggestion)
    },
  }
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const word = context.matchBefore(/[\w$]+/)
  if (!word && !context.explicit && !context.matchBefore(/[.'"]/)) return null
  const asked = sourceOf(context.state)
  const found = await ask('suggest', asked, context.pos)
  if (!found?.suggestions.length) return null
  return {
    from: found.from ?? word?.from ?? context.pos,
    options: found.suggestions.map((one) => toCompletion(one, asked, context.pos)),
    // With no word yet, names to import are not among the answers.
    validFor: (text) => /^[\w$]*$/.test(text) && text[0] === word?.text[0],
  }
}

async function hover(view: EditorView, position: number): Promise<Tooltip | null> {
  const found = await ask('hover', sourceOf(view.state), position)
  if (!found) return null
  return { pos: found.from, end: found.to, above: true, create: () => ({ dom: describe(found) }) }
}

async function lint(editor: EditorView): Promise<Diagnostic[]> {
  const { doc } = editor.state
  const { files, file } = sourceOf(editor.state)
  const problems = await ask('problems', files)
  // The editor may hold other code by now.
  if (!problems || editor.state.doc !== doc) return []
  const counts = Object.entries(problems).map(([name, { length }]) => [name, length])
  Object.assign(typeCheck, { status: 'ready', problems: Object.fromEntries(counts) })
  return (problems[file] ?? []).map(({ fixes, ...problem }) => ({
    ...problem,
    severity: 'error',
    actions: fixes.map(({ title, edits }) => ({
      name: title,
      apply: (view) => view.state.doc.eq(doc) && view.dispatch({ changes: edits }),
    })),
  }))
}

/** Checks the whole program, and so belongs in every file's state. */
export const checking: Extension = linter(lint, { delay: 500 })

export const typescript: Extension = [
  autocompletion({ override: [complete] }),
  hoverTooltip(hover, { hideOnChange: true }),
]
