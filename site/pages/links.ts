import { existsSync } from 'node:fs'
import { join, posix } from 'node:path'
import { type Listing, type Project, topFrom } from './page.js'

/**
 * Where a link of a page leads in the site. One that starts with `/` is from the top of the manual.
 * The result is empty for a file of the checkout that the site does not have.
 */
export function resolveLink(
  url: string,
  from: Listing,
  listings: Listing[],
  project: Project,
): string {
  if (/^(#|[a-z]+:)/i.test(url)) return url
  const top = topFrom(from.path)
  if (url.startsWith('/')) return top + url.slice(1)

  const [path = '', fragment = ''] = url.split(/(?=#)/)
  const target = posix
    .join(posix.dirname(from.file ?? 'docs/page'), decodeURI(path))
    .replace(/\/$/, '')
  const page = listings.find(({ file }) => file === target)
  if (page) return top + page.path + fragment
  if (!existsSync(join(project.folder, target))) {
    throw new Error(`${from.file ?? from.title} links to ${url}, which does not exist.`)
  }
  if (/^docs\/[^/]+$/.test(target)) return top + posix.basename(target)
  const examples = ['examples', ...project.examples.map((name) => `examples/${name}`)]
  return examples.includes(target) ? `${top}../${target}/` : ''
}
