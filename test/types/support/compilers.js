import { spawnSync } from 'node:child_process'
import { join, relative } from 'node:path'
import ts from 'typescript-5'
import { tsc } from '../../../scripts/project.js'

const SETTINGS = {
  strict: true,
  target: 'es2022',
  lib: ['es2023', 'dom', 'dom.iterable'],
  types: ['node', 'vite/client'],
  module: 'preserve',
  moduleDetection: 'force',
  verbatimModuleSyntax: true,
  allowImportingTsExtensions: true,
  jsx: 'react-jsx',
  jsxImportSource: 'preact',
  skipLibCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: '.',
  outDir: 'out',
}

/** The settings as TypeScript 5.9's API takes them. */
export function optionsFor(app, settings) {
  const { options, errors } = ts.convertCompilerOptionsFromJson(
    { ...SETTINGS, ...settings },
    app.folder,
  )
  if (errors.length) throw new Error(errors[0].messageText)
  return options
}

/** Parsing the libraries takes longer than checking a sample, so programs share them. */
const libraries = new Map()

export function createProgram(app, files, settings) {
  const options = optionsFor(app, settings)
  const host = ts.createCompilerHost(options)
  const parse = host.getSourceFile
  host.getCurrentDirectory = () => app.folder
  host.getSourceFile = (path, ...rest) => {
    if (!path.includes('/node_modules/')) return parse(path, ...rest)
    if (!libraries.has(path)) libraries.set(path, parse(path, ...rest))
    return libraries.get(path)
  }
  const paths = files.map((file) => join(app.folder, file))
  return ts.createProgram(paths, options, host)
}

export function toProblem(app, { file, start, messageText }) {
  return {
    file: file && relative(app.folder, file.fileName).replaceAll('\\', '/'),
    line: file && file.getLineAndCharacterOfPosition(start).line + 1,
    column: file && file.getLineAndCharacterOfPosition(start).character + 1,
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }
}

function compileWith5(app, files, settings) {
  const diagnostics = ts.getPreEmitDiagnostics(createProgram(app, files, settings))
  return diagnostics.map((diagnostic) => toProblem(app, diagnostic))
}

export function writeConfig(app, files, settings) {
  const compilerOptions = { ...SETTINGS, ...settings }
  app.write('tsconfig.json', JSON.stringify({ compilerOptions, files }))
}

function compileWith7(app, files, settings) {
  writeConfig(app, files, settings)
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
    cwd: app.folder,
    encoding: 'utf8',
  })
  if (status === 0) return []
  // An error's further lines are indented.
  return `${stdout}${stderr}`
    .trim()
    .split(/\n(?=\S)/)
    .map((text) => {
      const [, file, line, column, message = text] =
        /^(.+?)\((\d+),(\d+)\): error TS\d+: (.*)/s.exec(text) ?? []
      return { file, line: line && Number(line), column: column && Number(column), message }
    })
}

/** Each takes an app, files in it and further settings, and gives `{ file, line, column, message }`s. */
export const compilers = { 'TypeScript 7': compileWith7, 'TypeScript 5.9': compileWith5 }
