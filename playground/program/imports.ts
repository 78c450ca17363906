// What a program may import. The compiler and the type checker both ask here, so that they agree.
import type { Files } from './files.js'

export const MODULE_NAMES = [
  'rubellite',
  'rubellite/router',
  'rubellite/embed',
  'rubellite/data',
  'rubellite/ssr',
  'rubellite/devtools',
  'preact',
  'preact/hooks',
] as const

/** Lets the compiler take whatever is imported from a URL. */
export const URL_MODULES = `declare module 'https://*'\ndeclare module 'http://*'\n`

function reasonAgainst(specifier: string): string {
  if (/^rubellite\/(server|vite|testing)\b/.test(specifier)) {
    return 'It needs Node, and the preview is a page. Download the code as a project to use it.'
  }
  return `The playground has ${MODULE_NAMES.join(', ')}, whole URLs, and your files as './name.js'.`
}

function pathOf(specifier: string, importer: string): string {
  const parts = importer.split('/').slice(0, -1)
  for (const part of specifier.split('/')) {
    if (part === '..' && parts.length && parts[0] !== '..') parts.pop()
    else if (part && part !== '.') parts.push(part)
  }
  return parts.join('/')
}

/** The `file` that an import names, or why it cannot be imported. The library and URLs give neither. */
export function resolveImport(
  specifier: string,
  importer: string,
  files: Files,
): { file?: string; fault?: string } {
  if (/^https?:\/\//.test(specifier) || MODULE_NAMES.some((name) => name === specifier)) return {}
  const refuse = (reason: string) => ({ fault: `Cannot import '${specifier}'. ${reason}` })
  if (!/^\.\.?(\/|$)/.test(specifier)) return refuse(reasonAgainst(specifier))
  const path = pathOf(specifier, importer)
  const candidates = [path.replace(/\.js$/, '.ts'), `${path}.ts`, `${path && `${path}/`}index.ts`]
  const file = candidates.find((name) => Object.hasOwn(files, name))
  return file ? { file } : refuse(`The files are ${Object.keys(files).join(', ')}.`)
}
