import { inAppContext } from '../state/app-context.js'

interface Titles {
  head?: string | undefined
  route?: string | undefined
  /** The document's own, from before either changed it. */
  original?: string
}

export function pageTitles(): Titles {
  return inAppContext(pageTitles, () => ({}))
}

/** The document's title is that of a `Head`, or else the route's, or else the one that it had. */
export function setTitle(source: 'head' | 'route', text: string | undefined): void {
  const titles = pageTitles()
  titles[source] = text
  if (text !== undefined) titles.original ??= document.title
  const title = titles.head ?? titles.route ?? titles.original
  if (title !== undefined) document.title = title
}
