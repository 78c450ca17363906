import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { render_to_string } from 'rubellite/ssr'
import { listPages } from './pages/list.js'
import type { Listing, Project } from './pages/page.js'
import { prepare } from './pages/prepare.js'
import { sectionsOf } from './pages/sections.js'
import { Layout } from './views/layout.js'

type File = [path: string, make: () => Promise<string | Uint8Array>]

/** The pages, their search index, and each file of docs/ as it is, for pictures and for `llms.txt`. */
export function manualFiles(project: Project): File[] {
  const listings = listPages(project)
  const docs = join(project.folder, 'docs')

  async function render(listing: Listing): Promise<string> {
    const tree = await prepare(listing, listings, project)
    const page = Layout({ listing, listings, tree, headScript: project.headScript })
    return `<!doctype html>${render_to_string(page)}`
  }

  async function searchIndex(): Promise<string> {
    return JSON.stringify((await Promise.all(listings.map(sectionsOf))).flat())
  }

  /** Tools look for it at the top of a site, from where its links need the folder's name. */
  async function summary(): Promise<string> {
    return readFileSync(join(docs, 'llms.txt'), 'utf8').replace(/\]\((?=[\w-]+\.md)/g, '](docs/')
  }

  return [
    ...listings.map((listing): File => [`docs/${listing.path}index.html`, () => render(listing)]),
    ...readdirSync(docs, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }): File => [`docs/${name}`, async () => readFileSync(join(docs, name))]),
    ['docs/search.json', searchIndex],
    ['llms.txt', summary],
  ]
}
