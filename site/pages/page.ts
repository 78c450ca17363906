import type { Root } from 'mdast'

/** What the manual is made from. */
export interface Project {
  /** The checkout. */
  folder: string
  /** The names of the examples that the site has. */
  examples: string[]
  /** The text of each declaration file, under the path that it would have in an app. */
  declarations(): Promise<Record<string, string>>
  /** JavaScript that runs before a page is painted. */
  headScript: string
}

/** A page as the sidebar knows it. */
export interface Listing {
  /** From the top of the manual: `router/`, or empty for the first page. */
  path: string
  title: string
  part: 'Guide' | 'Topics' | 'Reference'
  group?: string | undefined
  /** Its Markdown, from the top of the checkout. A generated page has none. */
  file?: string
  /** Gives a tree that the caller may change. */
  read(): Promise<Root>
}

/** A piece of a line of code. `kind` is its class. */
export interface Token {
  text: string
  kind?: string | undefined
  href?: string | undefined
}

declare module 'mdast' {
  interface HeadingData {
    id?: string
  }
  interface CodeData {
    lines?: Token[][]
    /** The file that a sample's first line names. */
    file?: string | undefined
    /** The link that opens it in the playground. */
    playground?: string | undefined
    /** For a declaration: where each name in it is described. */
    links?: Map<string, string>
    /** A declaration that shows only when it is asked for. */
    isFolded?: boolean
    /** A declaration that would stand inside an interface. */
    isMember?: boolean
  }
}

/** The relative link from a page to the top of the manual, so that the site works under any path. */
export const topFrom = (path: string): string => path.replace(/[^/]+/g, '..') || './'
