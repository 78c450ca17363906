import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const escapeText = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

/** An example's code, as pairs of a path and its text, with the entry first. */
function sourcesOf({ folder }) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => /\.(ts|js|html)$/.test(path))
    .sort((a, b) => b.startsWith('main.') - a.startsWith('main.'))
    .map((path) => [path, readFileSync(join(folder, path), 'utf8')])
}

const sectionFor = ([path, text]) => `<section class="card stack">
  <h2>${escapeText(path)}</h2>
  <pre tabindex="0" style="overflow: auto">${escapeText(text)}</pre>
</section>`

/** Stands in, on a static site, for an example that cannot run without its server. */
export function sourcePage(example) {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${example.title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="../style.css">
<header>
  <a href="../">Examples</a>
  <h1>${example.title}</h1>
  <p class="muted">${example.description}</p>
  <p>This example needs a server, so here is its code. To try it, run <code>npm start</code> in a
  clone of Rubellite and open <code>/examples/${example.name}/</code>.</p>
</header>
<main class="stack">${sourcesOf(example).map(sectionFor).join('')}</main>
</html>
`
}
