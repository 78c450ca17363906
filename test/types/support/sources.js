/**
 * A source is what one test compiles: `{ name, files }`, with each file's text under its path.
 * Paths and line numbers are those of the checkout.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../../../scripts/project.js'

const TYPESCRIPT = /\.tsx?$/
const SAMPLE = /^ *```(tsx?|typescript)\b.*\n([\s\S]*?)^ *```/gm

const read = (path) => readFileSync(join(root, path), 'utf8')

function list(folder, options) {
  const names = existsSync(join(root, folder)) ? readdirSync(join(root, folder), options) : []
  return names.map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
}

function sourceOf(name, paths) {
  return { name, files: Object.fromEntries(paths.map((path) => [path, read(path)])) }
}

/** One source for each TypeScript block of a page. */
export function samplesIn(page, markdown = read(page)) {
  return Array.from(markdown.matchAll(SAMPLE), ({ 1: language, 2: code, index }) => {
    const line = markdown.slice(0, index).split('\n').length
    const path = `${page}.${line}.${language === 'tsx' ? 'tsx' : 'ts'}`
    return { name: `${page}:${line}`, files: { [path]: '\n'.repeat(line) + code } }
  })
}

/** The page that a sample's file came from. Any other path stays as it is. */
export const originOf = (path) => path.replace(/(?<=\.md|\.txt)\.\d+\.tsx?$/, '')

/** The playground also imports some of src/, which here leads to the installed declarations. */
function playground() {
  const source = sourceOf(
    'playground',
    list('playground', { recursive: true }).filter((path) => TYPESCRIPT.test(path)),
  )
  const imports = Object.values(source.files)
    .join()
    .matchAll(/'(?:\.\.\/)+src\/(.+)\.js'/g)
  for (const [, path] of imports) {
    const up = '../'.repeat(path.split('/').length)
    source.files[`src/${path}.ts`] = `export * from '${up}node_modules/rubellite/dist/${path}.js'`
  }
  return source
}

export function allSources() {
  const fixtures = list('test/types/fixtures').filter((path) => TYPESCRIPT.test(path))
  const exampleFiles = list('examples', { recursive: true }).filter(
    (path) => TYPESCRIPT.test(path) && !path.includes('/node_modules/'),
  )
  const exampleOf = (path) => path.split('/', 2).join('/')
  const pages = ['README.md', ...list('docs')].filter(
    // The guide's samples import each other. The test that follows its steps compiles them.
    (path) => /\.(md|txt)$/.test(path) && path !== 'docs/guide.md',
  )
  return [
    ...fixtures.map((path) => sourceOf(path, [path])),
    ...Array.from(new Set(exampleFiles.map(exampleOf)), (name) =>
      sourceOf(
        name,
        exampleFiles.filter((path) => exampleOf(path) === name),
      ),
    ),
    playground(),
    sourceOf(
      'site',
      list('site', { recursive: true }).filter((path) => TYPESCRIPT.test(path)),
    ),
    ...pages.flatMap((page) => samplesIn(page)),
  ]
}
