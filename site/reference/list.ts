import type { Listing, Project } from '../pages/page.js'
import { type Api, readApi } from './api.js'
import { ENTRIES, pathOf, STANDALONE } from './entries.js'
import { entryPage, standalonePage } from './entry-page.js'

/** A page for each entry. The declarations are read once, when the first of them is. */
export function listReference(project: Project): Listing[] {
  let api: Promise<Api> | undefined
  return [...Object.keys(ENTRIES), STANDALONE].map((entry) => ({
    path: pathOf(entry),
    title: entry,
    part: 'Reference',
    group: 'API',
    async read() {
      api ??= project.declarations().then(readApi)
      const children =
        entry === STANDALONE ? standalonePage(await api) : entryPage(entry, await api)
      return { type: 'root', children }
    },
  }))
}
