import { createSystem, createVirtualTypeScriptEnvironment } from '@typescript/vfs'
import ts from 'typescript-5'
import { MODULE_NAMES } from '../sandbox/protocol.js'
import { messageOf } from './message.js'

export interface Span {
  from: number
  to: number
}

export interface Problem extends Span {
  message: string
  fixes: { title: string; edits: Edit[] }[]
}

export interface Edit extends Span {
  insert: string
}

export interface Suggestion {
  name: string
  kind: string
  /** The lower, the likelier. */
  rank: number
  /** The module that it would be imported from. */
  source: string | undefined
  text: string
}

export interface Description {
  signature: string
  documentation: string
}

const FILE = '/main.ts'
/** Brings every module into the program, so that its names can be offered before they are imported. */
const ALL_MODULES = '/modules.ts'

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  types: [],
  skipLibCheck: true,
}

const PREFERENCES: ts.UserPreferences = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  allowIncompleteCompletions: true,
  quotePreference: 'single',
  autoImportFileExcludePatterns: ['/node_modules/history', '/node_modules/@*'],
}

const FORMAT: ts.FormatCodeSettings = {
  ...ts.getDefaultFormatCodeSettings('\n'),
  indentSize: 2,
  semicolons: ts.SemicolonPreference.Remove,
}

const spanOf = ({ start, length }: ts.TextSpan): Span => ({ from: start, to: start + length })

function editsOf(changes: readonly ts.FileTextChanges[]): Edit[] {
  return changes
    .filter(({ fileName }) => fileName === FILE)
    .flatMap(({ textChanges }) => textChanges)
    .map(({ span, newText }) => ({ ...spanOf(span), insert: newText }))
}

function descriptionOf(info: Pick<ts.QuickInfo, 'displayParts' | 'documentation'>): Description {
  return {
    signature: ts.displayPartsToString(info.displayParts).replace(/^\(alias\) |\nimport \S+$/g, ''),
    documentation: ts.displayPartsToString(info.documentation),
  }
}

/** TypeScript's answers about one file. Each question brings the file's text along. */
export class LanguageService {
  readonly #environment: ReturnType<typeof createVirtualTypeScriptEnvironment>
  #code = ''
  #entries: ts.CompletionEntry[] = []

  constructor(declarations: Record<string, string>) {
    const files = new Map(Object.entries(declarations))
    files
      .set(FILE, '\n')
      .set(ALL_MODULES, MODULE_NAMES.map((name) => `import '${name}'`).join('\n'))
    // The package's types name the installed `typescript`, which is version 7 and has no such API.
    const create = createVirtualTypeScriptEnvironment as (...args: unknown[]) => never
    this.#environment = create(createSystem(files), [FILE, ALL_MODULES], ts, OPTIONS)
  }

  problems(code: string): Problem[] {
    const service = this.#serviceFor(code)
    const syntax = service.getSyntacticDiagnostics(FILE)
    const found = syntax.length ? syntax : service.getSemanticDiagnostics(FILE)
    return found.slice(0, 100).map((diagnostic, index) => {
      const { start = 0, length = 0, code: kind } = diagnostic
      const { from, to } = spanOf({ start, length })
      const fixes =
        index < 10
          ? service.getCodeFixesAtPosition(FILE, from, to, [kind], FORMAT, PREFERENCES)
          : []
      return {
        from: Math.min(from, code.length),
        to: Math.min(to, code.length),
        message: messageOf(diagnostic),
        fixes: fixes
          .filter(({ fixName }) => fixName === 'import' || fixName === 'spelling')
          .map(({ description, changes }) => ({ title: description, edits: editsOf(changes) })),
      }
    })
  }

  hover(code: string, position: number): (Span & Description) | undefined {
    const info = this.#serviceFor(code).getQuickInfoAtPosition(FILE, position)
    return info && { ...spanOf(info.textSpan), ...descriptionOf(info) }
  }

  /** `from` is set where what is replaced is more than the word at the caret. */
  suggest(code: string, position: number): { from?: number; suggestions: Suggestion[] } {
    const found = this.#serviceFor(code).getCompletionsAtPosition(FILE, position, PREFERENCES)
    // An entry with text and a span of its own rewrites what is before the caret, as in `a?.b`.
    this.#entries = (found?.entries ?? []).filter(
      ({ kind, insertText, replacementSpan }) =>
        kind !== 'warning' && !(insertText && replacementSpan),
    )
    const span = this.#entries.find(({ kind }) => kind === 'string')?.replacementSpan
    const suggestions = this.#entries.map(({ name, kind, sortText, source, insertText }) => ({
      name,
      kind,
      rank: Number.parseInt(sortText, 10) || 20,
      source,
      text: insertText ?? name,
    }))
    return span ? { from: span.start, suggestions } : { suggestions }
  }

  /** More on one of the last suggestions, with the `edits` that import it. */
  explain(
    code: string,
    position: number,
    { name, source }: Suggestion,
  ): (Description & { edits: Edit[] }) | undefined {
    const entry = this.#entries.find((one) => one.name === name && one.source === source)
    const service = this.#serviceFor(code)
    const details = service.getCompletionEntryDetails(
      FILE,
      position,
      name,
      FORMAT,
      source,
      PREFERENCES,
      entry?.data,
    )
    const changes = details?.codeActions?.[0]?.changes ?? []
    return details && { ...descriptionOf(details), edits: editsOf(changes) }
  }

  #serviceFor(code: string): ts.LanguageService {
    // The virtual file system takes an empty file for a missing one.
    if (code !== this.#code) this.#environment.updateFile(FILE, code || '\n')
    this.#code = code
    return this.#environment.languageService
  }
}
