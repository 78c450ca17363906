import type { Code, Root } from 'mdast'
import { encodeShared } from '../../playground/documents/share-link.js'
import type { Files } from '../../playground/program/files.js'
import { highlight } from './highlight.js'
import { resolveLink } from './links.js'
import { nodesOf } from './markdown.js'
import { type Listing, type Project, topFrom } from './page.js'
import { programOfFile, programOfSample } from './samples.js'

/** A first line such as `// src/app.ts` names the sample's file. */
const FILE_LINE = /^\/\/ ([\w./-]+\.\w+)\n/

function refuseUnsupported(tree: Root, { file, title }: Listing): void {
  const markup = nodesOf(tree, 'html').filter(({ value }) => !value.startsWith('<!--'))
  const [node] = [...markup, ...nodesOf(tree, 'definition')]
  if (!node) return
  const what =
    node.type === 'html' ? `the HTML ${node.value}` : `a link by reference, [${node.label}]`
  throw new Error(
    `${file ?? title}:${node.position?.start.line} has ${what}, which the site cannot show.`,
  )
}

/** `files` gathers those of `src/` that the page has given so far. */
function programOf(
  { lang, meta, value, data }: Code,
  files: Record<string, string>,
): Files | undefined {
  if (lang !== 'ts' || meta === 'no-playground' || data?.links) return undefined
  if (!data?.file) return programOfSample(value)
  if (!data.file.startsWith('src/')) return undefined
  const name = data.file.slice('src/'.length)
  files[name] = `${value}\n`
  return programOfFile(name, files)
}

/** A page's tree, with its links resolved and its code highlighted. */
export async function prepare(
  listing: Listing,
  listings: Listing[],
  project: Project,
): Promise<Root> {
  const tree = await listing.read()
  const resolve = (url: string): string => resolveLink(url, listing, listings, project)
  refuseUnsupported(tree, listing)
  for (const node of [...nodesOf(tree, 'link'), ...nodesOf(tree, 'image')])
    node.url = resolve(node.url)

  const files = {}
  for (const code of nodesOf(tree, 'code')) {
    code.data = { ...code.data, file: FILE_LINE.exec(code.value)?.[1] }
    code.value = code.value.replace(FILE_LINE, '')
    for (const [name, url] of code.data.links ?? []) code.data.links?.set(name, resolve(url))
    code.data.lines = await highlight(code)
    const program = listing.file && programOf(code, files)
    if (program) code.data.playground = `${topFrom(listing.path)}../#code=${encodeShared(program)}`
  }
  return tree
}
