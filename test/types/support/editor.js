import { join } from 'node:path'
import ts from 'typescript-5'
import { optionsFor, toProblem } from './compilers.js'

/** What an editor shows for some code: TypeScript 5.9's language service over one file. */
export function createEditor(app) {
  const path = join(app.folder, 'open-file.ts')
  let text = ''
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => app.folder,
    getCompilationSettings: () => optionsFor(app, { types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [path],
    getScriptVersion: (name) => (name === path ? text : ''),
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === path ? text : (ts.sys.readFile(name) ?? '')),
  })

  /** Opens the code, and gives the position of its `§`. */
  function open(code) {
    text = code.replace('§', '')
    return code.indexOf('§')
  }

  return {
    hover(code) {
      const { displayParts } = service.getQuickInfoAtPosition(path, open(code))
      return ts.displayPartsToString(displayParts).replace(/\s+/g, ' ')
    },
    /** Where go-to-definition leads, and the doc comment that a hover shows. */
    origin(code) {
      const at = open(code)
      const definitions = service.getDefinitionAtPosition(path, at) ?? []
      return {
        positions: definitions.map(({ textSpan }) => textSpan.start),
        comment: ts.displayPartsToString(service.getQuickInfoAtPosition(path, at).documentation),
      }
    },
    completions: (code) =>
      service.getCompletionsAtPosition(path, open(code)).entries.map(({ name }) => name),
    /** The doc comment that a hover shows. */
    docs(code) {
      const { documentation } = service.getQuickInfoAtPosition(path, open(code))
      return ts.displayPartsToString(documentation)
    },
    /** The positions that go-to-definition leads to. */
    definitions: (code) =>
      service.getDefinitionAtPosition(path, open(code)).map(({ textSpan }) => textSpan.start),
    /** The code after a rename. */
    rename(code, name) {
      const places = service.findRenameLocations(path, open(code), false, false, {})
      return places
        .map(({ textSpan }) => textSpan)
        .sort((one, other) => other.start - one.start)
        .reduce(
          (last, { start, length }) => last.slice(0, start) + name + last.slice(start + length),
          text,
        )
    },
    errors(code) {
      open(code)
      return service.getSemanticDiagnostics(path).map((found) => toProblem(app, found).message)
    },
  }
}
