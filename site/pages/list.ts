import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Root } from 'mdast'
import { GUIDE, REFERENCE, TOPICS } from '../contents.js'
import { listReference } from '../reference/list.js'
import { parse, textOf } from './markdown.js'
import type { Listing, Project } from './page.js'

/** The README, up to the table of pages that the sidebar stands for. */
function readIntroduction(markdown: string): Root {
  const tree = parse(markdown)
  const end = tree.children.findIndex(
    (node) => node.type === 'heading' && node.data?.id === 'documentation',
  )
  return end < 0 ? tree : { ...tree, children: tree.children.slice(0, end) }
}

/** Every page, in the order of the sidebar. */
export function listPages(project: Project): Listing[] {
  const read = (file: string): string => readFileSync(join(project.folder, file), 'utf8')

  function listDocs(names: string[], part: Listing['part'], group?: string): Listing[] {
    return names.map((name) => {
      const file = `docs/${name}.md`
      const markdown = read(file)
      const heading = /^# .*/.exec(markdown)?.[0]
      if (!heading) throw new Error(`${file} must start with its title, as in "# Router".`)
      const title = textOf(parse(heading))
      return { path: `${name}/`, title, part, group, file, read: async () => parse(markdown) }
    })
  }

  return [
    {
      path: '',
      title: 'Introduction',
      part: 'Guide',
      file: 'README.md',
      read: async () => readIntroduction(read('README.md')),
    },
    ...listDocs(GUIDE, 'Guide'),
    ...Object.entries(TOPICS).flatMap(([group, names]) => listDocs(names, 'Topics', group)),
    ...listReference(project),
    ...listDocs(REFERENCE, 'Reference', 'In depth'),
  ]
}
