import { createSystem, createVirtualTypeScriptEnvironment } from '@typescript/vfs'
import ts from 'typescript-5'
import { type Files, isStyleSheet } from '../program/files.js'
import { MODULE_NAMES, URL_MODULES } from '../program/imports.js'
import { messageOf } from './message.js'
import { refusedImports } from './refused-imports.js'

/** The file that a question is about, and the program that it is in. */
export interface Source {
  files: Files
  file: string
}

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

const pathOf = (file: string): string => `/src/${file}`
/** Brings every module into the program, so that its names can be offered before they are imported. */
const ALL_MODULES = '/modules.ts'
const URLS = '/urls.d.ts'

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts'],
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  allowImportingTsExtensions: true,
  isolatedModules: true,
  noEmit: true,
  types: [],
  skipLibCheck: true,
}

const PREFERENCES: ts.UserPreferences = {
  includeCompletionsForModuleExports: true,
  includeCompletionsWithInsertText: true,
  allowIncompleteCompletions: true,
  importModuleSpecifierEnding: 'js',
  quotePreference: 'single',
  autoImportFileExcludePatterns: ['/node_modules/history', '/node_modules/@*'],
}

const FORMAT: ts.FormatCodeSettings = {
  ...ts.getDefaultFormatCodeSettings('\n'),
  indentSize: 2,
  semicolons: ts.SemicolonPreference.Remove,
}

const spanOf = ({ start, length }: ts.TextSpan): Span => ({ from: start, to: start + length })

function editsOf(changes: readonly ts.FileTextChanges[], path: string): Edit[] {
  return changes
    .filter(({ fileName }) => fileName === path)
    .flatMap(({ textChanges }) => textChanges)
    .map(({ span, newText }) => ({ ...spanOf(span), insert: newText }))
}

function descriptionOf(info: Pick<ts.QuickInfo, 'displayParts' | 'documentation'>): Description {
  return {
    signature: ts.displayPartsToString(info.displayParts).replace(/^\(alias\) |\nimport \S+$/g, ''),
    documentation: ts.displayPartsToString(info.documentation),
  }
}

/** TypeScript's answers about a program. Each question brings the files along. */
export class LanguageService {
  readonly #environment: ReturnType<typeof createVirtualTypeScriptEnvironment>
  #files: Files = {}
  #entries: ts.CompletionEntry[] = []

  constructor(declarations: Record<string, string>) {
    const files = new Map(Object.entries(declarations))
    files
      .set(URLS, URL_MODULES)
      .set(ALL_MODULES, MODULE_NAMES.map((name) => `import '${name}'`).join('\n'))
    // The package's types name the installed `typescript`, which is version 7 and has no such API.
    const create = createVirtualTypeScriptEnvironment as (...args: unknown[]) => never
    this.#environment = create(createSystem(files), [URLS, ALL_MODULES], ts, OPTIONS)
  }

  /** Of each TypeScript file, since an edit to one may break another. */
  problems(files: Files): Record<string, Problem[]> {
    const names = Object.keys(files).filter((file) => !isStyleSheet(file))
    return Object.fromEntries(names.map((file) => [file, this.#problemsIn({ files, file })]))
  }

  hover({ files, file }: Source, position: number): (Span & Description) | undefined {
    const info = this.#serviceFor(files).getQuickInfoAtPosition(pathOf(file), position)
    return info && { ...spanOf(info.textSpan), ...descriptionOf(info) }
  }

  /** `from` is set where what is replaced is more than the word at the caret. */
  suggest({ files, file }: Source, position: number): { from?: number; suggestions: Suggestion[] } {
    const found = this.#serviceFor(files).getCompletionsAtPosition(
      pathOf(file),
      position,
      PREFERENCES,
    )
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
    { files, file }: Source,
    position: number,
    { name, source }: Suggestion,
  ): (Description & { edits: Edit[] }) | undefined {
    const entry = this.#entries.find((one) => one.name === name && one.source === source)
    const details = this.#serviceFor(files).getCompletionEntryDetails(
      pathOf(file),
      position,
      name,
      FORMAT,
      source,
      PREFERENCES,
      entry?.data,
    )
    const changes = details?.codeActions?.[0]?.changes ?? []
    return details && { ...descriptionOf(details), edits: editsOf(changes, pathOf(file)) }
  }

  #problemsIn({ files, file }: Source): Problem[] {
    const service = this.#serviceFor(files)
    const path = pathOf(file)
    const end = files[file]?.length ?? 0
    const syntax = service.getSyntacticDiagnostics(path)
    const refused = refusedImports(service.getProgram()?.getSourceFile(path), { files, file })
    const found = (syntax.length ? syntax : service.getSemanticDiagnostics(path)).filter(
      ({ start }) => !refused.some(({ from }) => from === start),
    )
    const problems = found.slice(0, 100).map((diagnostic, index) => {
      const { start = 0, length = 0, code: kind } = diagnostic
      const { from, to } = spanOf({ start, length })
      const fixes =
        index < 10
          ? service.getCodeFixesAtPosition(path, from, to, [kind], FORMAT, PREFERENCES)
          : []
      return {
        from: Math.min(from, end),
        to: Math.min(to, end),
        message: messageOf(diagnostic),
        fixes: fixes
          .filter(({ fixName }) => fixName === 'import' || fixName === 'spelling')
          .map(({ description, changes }) => ({
            title: description,
            edits: editsOf(changes, path),
          })),
      }
    })
    return [...refused, ...problems]
  }

  #serviceFor(files: Files): ts.LanguageService {
    for (const file of Object.keys({ ...this.#files, ...files })) {
      const [before, code] = [this.#files[file], files[file]]
      if (code === before || isStyleSheet(file)) continue
      if (code === undefined) this.#environment.deleteFile(pathOf(file))
      // The virtual file system takes an empty file for a missing one.
      else
        this.#environment[before === undefined ? 'createFile' : 'updateFile'](
          pathOf(file),
          code || '\n',
        )
    }
    this.#files = files
    return this.#environment.languageService
  }
}
