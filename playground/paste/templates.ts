// A server's template looks like HTML, but a browser would show its code as text, or drop it.
import { signsOfJsx } from './jsx-names.js'

type Syntax = [kind: string, pattern: RegExp]

const MUSTACHES = 'a Jinja, Handlebars or Vue'

const SYNTAXES: Syntax[] = [
  ['an ERB, EJS or JSP', /<%(.{0,200}?%>)?/],
  ['a PHP', /<\?(php\b|=|\s)(.{0,200}?\?>)?/i],
  ['a Jinja, Django or Liquid', /\{%[-+~]?\s*[a-z](.{0,200}?%\})?|\{#\s.{0,200}?#\}/],
  // In JSX, `={{` starts an object.
  [MUSTACHES, /(?<!=)\{\{.{1,200}?\}\}/s],
  [
    'a Blade or Razor',
    /(?<![\w.])@((if|unless|foreach|for|section|extends|include|yield)\s*\(.{0,60}|(Model|Html|Url)\.\w+|csrf\b)|^@model\s+\S+|\{!!\s.{0,200}?!!\}/m,
  ],
  ['a Svelte', /\{#(if|each|await)\s.{0,200}?\}|(?<=\s)(on|bind):\w+=\{.{0,200}?\}/],
  ['a Vue or Angular', /(?<=\s)(v-(if|for|model)|\*ng(If|For))="[^"]*"/],
  ['a JSP, Thymeleaf or FreeMarker', /<(c:\w+|#(if|list))\s.{0,200}?>|(?<=\s)th:\w+="[^"]*"/],
  ['a Smarty', /\{(if|foreach)\s+\$.{0,200}?\}/],
]

/** `value={{ name }}` is an attribute without quotes, or in JSX an object with one member. */
const UNQUOTED = /(?<!style)=\{\{[^:,{}]{1,200}\}\}/g

/** Scripts and comments never show, CSS has its own `@`, and samples of code may well be about templates. */
const ASIDES = /<(script|style|code)\b[\s\S]*?(<\/\1|$)|<!--[\s\S]*?(-->|$)/gi
const BRACES_IN_CODE = /<code\b[^<>]*>[^<]*?(\{\{.{1,60}?\}\}|\{%.{1,60}?%\})/i
const VALUE_IN_BRACES = /\$?\{[a-z$_][\w$.()]{0,60}\}/i

function blank(aside: string, tag = ''): string {
  if (/style/i.test(tag)) return aside.replaceAll('@', ' ')
  // A rendered page would have `&lt;%` in a sample, so `<%` counts there too.
  return aside.replace(/code/i.test(tag) ? /[{@=]/g : /[^\r\n]/g, ' ')
}

/** What to tell someone who has pasted a template, if that is what the markup is. */
export function faultInTemplate(markup: string): string | undefined {
  const blanked = markup.replace(ASIDES, blank)
  const isJsx = signsOfJsx(blanked.replace(UNQUOTED, '=""'))
  const doubtful: Syntax[] = isJsx ? [] : [[MUSTACHES, new RegExp(UNQUOTED.source)]]
  for (const [kind, pattern] of [...SYNTAXES, ...doubtful]) {
    const found = pattern.exec(blanked)
    if (!found) continue
    const line = blanked.slice(0, found.index).split(/\r\n?|\n/).length
    const text = markup.slice(found.index, found.index + found[0].length)
    const sample = text.replace(/^=/, '').replace(/\s+/g, ' ').slice(0, 60).trim()
    return (
      `This is ${kind} template: line ${line} has ${sample}. Paste the page that it renders, ` +
      'from View Source in your browser, and then put your own values and loops in the code.'
    )
  }
  return undefined
}

/** Says so where what may be a template's or JSX's value has stayed text. */
export function notesOnBraces(markup: string): string[] {
  const sample = BRACES_IN_CODE.exec(markup)?.[1]
  const value = VALUE_IN_BRACES.exec(markup.replace(ASIDES, blank))?.[0]
  return [
    sample && `Kept ${sample} as text, since it is in <code>.`,
    value && `Kept ${value} as text. If it stands for a value, put that in its place.`,
  ].flatMap((note) => note ?? [])
}
