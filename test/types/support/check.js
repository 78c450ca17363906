import { originOf } from './sources.js'

const AUGMENTATION = /^\s*declare (module|global)\b/m
/** A source asks for further settings in a comment: `// compilerOptions: { "lib": ["esnext"] }`. */
const SETTINGS = /^\/\/ compilerOptions: (.*)$/m

const textOf = ({ files }) => Object.values(files).join('\n')
const pathsOf = (sources) => sources.flatMap(({ files }) => Object.keys(files))

/** An augmentation reaches every file of its program, and so do settings. */
const needsOwnProgram = (source) =>
  [AUGMENTATION, SETTINGS].some((pattern) => pattern.test(textOf(source)))

/**
 * Puts the sources into the app, and returns a function that gives one source's errors as
 * `file:line: message`. Each program is compiled once, when it is first asked about.
 */
export function createCheck(app, compile, sources) {
  for (const { files } of sources) {
    for (const [path, text] of Object.entries(files)) app.write(path, text)
  }
  const shared = sources.filter((source) => !needsOwnProgram(source))
  const results = new Map()

  return (source) => {
    const program = shared.includes(source) ? shared : [source]
    if (!results.has(program)) {
      const settings = JSON.parse(SETTINGS.exec(textOf(source))?.[1] ?? '{}')
      results.set(program, compile(app, pathsOf(program), settings))
    }
    // An error that belongs to no source counts against each.
    const elsewhere = pathsOf(program.filter((other) => other !== source))
    return results
      .get(program)
      .filter(({ file }) => !elsewhere.includes(file))
      .map(({ file, line, message }) => (file ? `${originOf(file)}:${line}: ${message}` : message))
  }
}
