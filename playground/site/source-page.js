import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { cssLanguage } from '@codemirror/lang-css'
import { typescriptLanguage } from '@codemirror/lang-javascript'
import { classHighlighter, highlightCode } from '@lezer/highlight'

const STYLES = `
  section.card { grid-template-columns: minmax(0, 1fr) }
  nav.row { margin-top: 1rem }
  pre { overflow: auto; white-space: pre }
  .tok-keyword { color: light-dark(#7a3bb5, #cfa6ff) }
  .tok-string, .tok-string2 { color: light-dark(#1d6b45, #8fd9ac) }
  .tok-number, .tok-bool { color: light-dark(#9a4a00, #ffbf7d) }
  .tok-typeName, .tok-className { color: light-dark(#0b6775, #7dd6e2) }
  .tok-comment { color: var(--muted); font-style: italic }`

const escapeText = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

/** The paths of an example's code: the entry first, and style sheets last. */
function pathsIn(folder) {
  const rank = (path) => (/^(src\/)?main\./.test(path) ? 0 : path.endsWith('.css') ? 2 : 1)
  return readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => /^(?!(node_modules|dist)\/).*\.(ts|js|html|css)$/.test(path))
    .sort((a, b) => rank(a) - rank(b))
}

function highlighted(path, text) {
  if (path.endsWith('.html')) return escapeText(text)
  const { parser } = path.endsWith('.css') ? cssLanguage : typescriptLanguage
  let markup = ''
  const putText = (part, kind) => {
    markup += kind ? `<span class="${kind}">${escapeText(part)}</span>` : escapeText(part)
  }
  highlightCode(text, parser.parse(text), classHighlighter, putText, () => putText('\n'))
  return markup
}

/** An example's code, on a page one folder below the examples' index. `lead` is markup. */
export function sourcePage(
  { name, folder, title, description },
  lead = `<a href="../${name}/">Open the example</a>`,
) {
  const paths = pathsIn(folder)
  const sectionFor = (path) => `<section class="card" id="${path}">
  <h2>${path}</h2>
  <pre tabindex="0">${highlighted(path, readFileSync(join(folder, path), 'utf8'))}</pre>
</section>`
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>The source of ${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="../style.css">
<style>${STYLES}</style>
<header>
  <a href="../">Examples</a>
  <h1>${title}</h1>
  <p class="muted">${description}</p>
  <p>${lead}</p>
  <nav class="row" aria-label="Files">${paths.map((path) => `<a href="#${path}"><code>${path}</code></a>`).join('')}</nav>
</header>
<main class="stack">${paths.map(sectionFor).join('')}</main>
</html>
`
}
