import type { Code } from 'mdast'
import { A, type Child, CODE, DETAILS, DIV, PRE, SPAN, SUMMARY } from 'rubellite'
import { CopyButton } from '../client/copy-button.js'
import type { Token } from '../pages/page.js'
import { Icon } from './icon.js'
import { Island } from './island.js'

const LANGUAGES: Record<string, string> = {
  js: 'JavaScript',
  sh: 'Terminal',
  ts: 'TypeScript',
  astro: 'Astro',
  django: 'Django',
  ruby: 'Ruby',
  nginx: 'nginx',
}

function token({ text, kind, href }: Token): Child {
  if (href) return A({ href, class: kind }, text)
  return kind ? SPAN({ class: kind }, text) : text
}

export function CodeBlock({ lang, data = {} }: Code): Child {
  const { lines = [], file, playground, links, isFolded } = data
  const code = CODE(lines.map((line, index) => [index > 0 && '\n', line.map(token)]))
  if (links)
    return isFolded
      ? DETAILS.declaration(SUMMARY('Declaration'), PRE(code))
      : DIV.declaration(PRE(code))
  return DIV.sample(
    DIV.sample_bar(
      file ? SPAN.file(file) : SPAN(lang && (LANGUAGES[lang] ?? lang.toUpperCase())),
      playground && A.run({ href: playground }, Icon('run'), 'Open in playground'),
      Island('CopyButton', CopyButton()),
    ),
    // The keyboard must be able to scroll a long line.
    PRE({ tabindex: 0 }, code),
  )
}
