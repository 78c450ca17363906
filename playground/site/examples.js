// What the site knows of the examples. Titles and descriptions are markup already.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../../scripts/project.js'

/**
 * How an example gets into the static site: it is `built` by Vite, `copied` since it needs no build,
 * or left for `npm start` since it needs its `server`. A `stand-in.ts` takes a server's place.
 */
function kindOf(folder) {
  const has = (name) => existsSync(join(folder, name))
  if (has('main.js')) return 'copied'
  return has('server.ts') && !has('stand-in.ts') ? 'server' : 'built'
}

export function listExamples() {
  return readdirSync(join(root, 'examples'))
    .map((name) => ({ name, folder: join(root, 'examples', name) }))
    .filter(({ folder }) => existsSync(join(folder, 'index.html')))
    .map(({ name, folder }) => {
      const markup = readFileSync(join(folder, 'index.html'), 'utf8')
      const title = /<title>([^<]*)/.exec(markup)?.[1] ?? name
      const description = /name="description"\s+content="([^"]*)"/.exec(markup)?.[1] ?? ''
      return {
        name,
        folder,
        title,
        description: description.replaceAll('<', '&lt;'),
        kind: kindOf(folder),
      }
    })
}

const cardFor = ({ name, title, description }) => `<a class="card" href="${name}/">
    <h2>${title}</h2>
    <p class="muted">${description}</p>
    <code>examples/${name}</code>
  </a>`

const linkFor = ({ name, title }) => `<a href="examples/${name}/">${title}</a>`

/** Fills the places that the examples' index and the playground keep for links to each example. */
export function addExampleLinks(markup) {
  return markup
    .replace('<!-- examples -->', () => listExamples().map(cardFor).join(''))
    .replace('<!-- example links -->', () => listExamples().map(linkFor).join(' '))
}
