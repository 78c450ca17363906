// A server's template looks like HTML, but a browser would show its code as text, or drop it.

const SYNTAXES: [kind: string, pattern: RegExp][] = [
  ['an ERB or EJS', /<%(.{0,200}?%>)?/],
  ['a PHP', /<\?(php\b|=|\s)(.{0,200}?\?>)?/i],
  ['a Jinja, Django or Liquid', /\{%[-+~]?\s*[a-z](.{0,200}?%\})?|\{#\s.{0,200}?#\}/],
  [
    'a Blade or Razor',
    /(?<![\w.])@((if|unless|foreach|for|section|extends|include|yield)\s*\(.{0,60}|Model\.\w+|csrf\b)/,
  ],
  ['a Svelte', /\{#(if|each|await)\s.{0,200}?\}/],
  // In JSX, `={{` starts an object.
  ['a Jinja, Handlebars or Vue', /(?<!=)\{\{.{1,200}?\}\}|(?<!style)=\{\{[^:,{}]{1,200}\}\}/],
]

/** Scripts and comments never show, CSS has its own `@`, and samples of code may well be about templates. */
const ASIDES = /<(script|style|code)\b[\s\S]*?(<\/\1|$)|<!--[\s\S]*?(-->|$)/gi
const BRACES_IN_CODE = /<code\b[^<>]*>[^<]*?(\{\{.{1,60}?\}\}|\{%.{1,60}?%\})/i

function blank(aside: string, tag = ''): string {
  if (/style/i.test(tag)) return aside.replaceAll('@', ' ')
  // A rendered page would have `&lt;%` in a sample, so `<%` counts there too.
  return aside.replace(/code/i.test(tag) ? /[{@]/g : /[^\n]/g, ' ')
}

/** What to tell someone who has pasted a template, if that is what the markup is. */
export function faultInTemplate(markup: string): string | undefined {
  const blanked = markup.replace(ASIDES, blank)
  for (const [kind, pattern] of SYNTAXES) {
    const found = pattern.exec(blanked)
    if (!found) continue
    const line = blanked.slice(0, found.index).split('\n').length
    const sample = found[0].replace(/^=/, '').split('\n')[0]?.slice(0, 60).trim()
    return (
      `This is ${kind} template: line ${line} has ${sample}. Paste the page that it renders, ` +
      'from View Source in your browser, and then put your own values and loops in the code.'
    )
  }
  return undefined
}

export function noteOnSamples(markup: string): string[] {
  const sample = BRACES_IN_CODE.exec(markup)?.[1]
  return sample ? [`Kept ${sample} as text, since it is in <code>.`] : []
}
