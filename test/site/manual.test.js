// @vitest-environment node
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { listExamples } from '../../playground/site/examples.js'
import { STEPS } from '../../playground/tour/tour.js'
import { root } from '../../scripts/project.js'
import { createSearch } from '../../site/client/search-index.js'
import { GUIDE, REFERENCE, TOPICS } from '../../site/contents.js'
import { loadManual } from '../../site/load.js'
import { pathOf } from '../../site/reference/entries.js'

const SITE = 'https://site.example/some/where/'

const files = new Map()
for (const [path, make] of await loadManual()) files.set(path, Buffer.from(await make()).toString())

const pages = [...files.keys()].filter((path) => path.endsWith('.html'))
const matchesOf = (text, pattern) => Array.from(text.matchAll(pattern), (match) => match[1])
const idsIn = (path) => matchesOf(files.get(path), /<\w[^<>]* id="([^"]*)"/g)
const linksIn = (path) => matchesOf(files.get(path), /<\w[^<>]* (?:href|src)="([^"]*)"/g)

const ids = new Map(pages.map((path) => [path, new Set(idsIn(path))]))
const BESIDE_THE_MANUAL = [
  '',
  'examples/',
  ...listExamples().map(({ name }) => `examples/${name}/`),
]

function isDead(link, from) {
  if (/^(https|data):/.test(link)) return false
  const { href, hash } = new URL(link, SITE + from)
  if (!href.startsWith(SITE)) return true
  const [target] = href.slice(SITE.length).split('#')
  if (BESIDE_THE_MANUAL.includes(target)) return false
  const file = target.replace(/\/$/, '/index.html')
  return hash ? !ids.get(file)?.has(decodeURIComponent(hash.slice(1))) : !files.has(file)
}

test('site/contents.ts lists each page of docs/, once', () => {
  const listed = [...GUIDE, ...Object.values(TOPICS).flat(), ...REFERENCE].map(
    (name) => `${name}.md`,
  )
  const written = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) =>
    name.endsWith('.md'),
  )
  expect(listed.sort()).toEqual(written.sort())
})

describe('links', () => {
  test('none is dead, under a base path', () => {
    const dead = pages.flatMap((page) =>
      linksIn(page)
        .filter((link) => isDead(link, page))
        .map((link) => `${page}: ${link}`),
    )
    expect(dead).toEqual([])
    expect(linksIn('docs/guide/index.html')).toContain('../full-stack/#deploying')
  })

  test.each([
    '../nothing/',
    '../router/#nothing',
    '#nothing',
    '/docs/router/',
    '../../examples/nothing/',
  ])('%s would be found dead', (link) => {
    expect(isDead(link, 'docs/guide/index.html')).toBe(true)
  })

  test('each step of the tour leads to its topic', () => {
    expect(STEPS.filter(({ topic: [path] }) => isDead(`docs/${path}`, ''))).toEqual([])
  })

  test('no page has an id twice', () => {
    for (const page of pages) expect(idsIn(page), page).toEqual([...ids.get(page)])
  })

  test('nothing is loaded from another host', () => {
    const loaded = pages.flatMap((page) =>
      matchesOf(files.get(page), /<(?!a )\w[^<>]* (?:href|src)="([^"]*)"/g),
    )
    expect(loaded).toContain('../assets/styles.css')
    expect(loaded.filter((link) => /^(https?:)?\/\//.test(link))).toEqual([])
    const fonts = matchesOf(files.get('docs/assets/styles.css'), /url\("?([^")]*)/g)
    expect(fonts.map((font) => files.has(`docs/assets/${font.replace('./', '')}`))).toEqual([
      true,
      true,
    ])
  })
})

const LISTS = join(root, 'test/package/exports')
const exported = readdirSync(LISTS).map((file) => [
  file.replace('.txt', '').replaceAll('-', '/'),
  readFileSync(join(LISTS, file), 'utf8').trim().split(/\s+/),
])

describe('the API reference', () => {
  const pageOf = (entry) => files.get(`docs/${pathOf(entry)}index.html`)

  test.each(exported)('has exactly the exports of %s', (entry, names) => {
    const section = (id) =>
      pageOf(entry)
        .split('<h2 ')
        .find((part) => part.startsWith(`id="${id}"`)) ?? ''
    const headingsIn = (id) => matchesOf(section(id), /<h3 id="(\w+)"/g)
    const shown = [
      ...headingsIn('functions-and-values'),
      ...matchesOf(section('tags'), /<code>([A-Z\d_]+)<\/code>/g),
      ...headingsIn('types').map((name) => `${name}:type`),
    ]
    expect(shown.sort()).toEqual(names.toSorted())
  })

  test('says what each standalone entry holds', () => {
    const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
    const rows = pageOf('rubellite/standalone').split('<tbody>')[1].split('</tr>').slice(0, -1)
    const held = (path) => [
      'rubellite',
      'rubellite/router',
      ...(path.includes('data') ? ['rubellite/data'] : []),
      'rubellite/embed',
    ]
    expect(rows.map((row) => matchesOf(row, /<code[^>]*>([^<]+)/g))).toEqual(
      Object.keys(exports)
        .filter((path) => path.startsWith('./standalone'))
        .map((path) => [`rubellite${path.slice(1)}`, ...held(path)]),
    )
  })

  test('has members and options, and links the types in a declaration', () => {
    expect(idsIn('docs/reference/rubellite/index.html')).toEqual(
      expect.arrayContaining(['ComponentBuilder.params', 'Store.reset']),
    )
    expect(idsIn('docs/reference/router/index.html')).toContain('type-RouterOptions.base')
    expect(pageOf('rubellite/embed')).toContain('href="../../reference/rubellite/#Child"')
  })
})

describe('llms.txt', () => {
  test.each(['llms.txt', 'docs/llms.txt'])('%s links to pages that the site has', (path) => {
    const links = matchesOf(files.get(path), /^- \[.*?\]\((.*?)\)/gm)
    expect(links.length).toBeGreaterThan(10)
    expect(links.filter((link) => isDead(link, path))).toEqual([])
  })

  test('names every export that is not a tag or a type', () => {
    const words = new Set(files.get('llms.txt').match(/\w+/g))
    const names = exported
      .flatMap(([, names]) => names)
      .filter((name) => !/^[A-Z\d_]+$|:type$/.test(name))
    expect(names.filter((name) => !words.has(name))).toEqual([])
  })
})

describe('search', () => {
  const sections = JSON.parse(files.get('docs/search.json'))
  const find = createSearch(sections)

  test('leads only to headings that exist', () => {
    expect(sections.map(({ url }) => `./${url}`).filter((url) => isDead(url, 'docs/'))).toEqual([])
  })

  test.each([
    ['unsafe_html', 'reference/rubellite/#unsafe_html'],
    ['Policies', 'policies/'],
    ['getting sta', 'guide/'],
    ['prerendring', 'prerendering/'],
    ['HMR', 'tools/#hot-module-replacement'],
    ['login', 'full-stack/#signing-in'],
    ['realtime', 'live/'],
    ['whileLoading', 'reference/rubellite/#ComponentBuilder.while_loading'],
    ['how do I deploy', 'full-stack/#deploying'],
    ['code splitting', 'router/#code-splitting'],
    ['conditional rendering', 'elements/#children-and-blocks'],
  ])('%s finds %s', (query, url) => {
    expect(
      find(query)
        .slice(0, 3)
        .map((hit) => hit.url),
    ).toContain(url)
  })

  test.each(['', '   ', '.*(', '\\', '日本🙂', 'zzzzqq', 'xhr'])('%j finds nothing', (query) => {
    expect(find(query)).toEqual([])
  })
})

describe('a page that someone writes', () => {
  /** The markup that the site makes of it. */
  async function render(markdown) {
    return (await siteWith({ 'state.md': markdown })).get('docs/state/index.html')()
  }

  /** The site's files, with these written to docs/. */
  async function siteWith(written) {
    const folder = mkdtempSync(join(tmpdir(), 'rubellite-manual-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    for (const path of ['README.md', 'docs'])
      cpSync(join(root, path), join(folder, path), { recursive: true })
    writeFileSync(join(folder, 'LICENSE'), '')
    for (const [name, text] of Object.entries(written))
      writeFileSync(join(folder, 'docs', name), text)
    return loadManual(folder)
  }

  test('shows a picture that lies beside it', async () => {
    const site = await siteWith({ 'state.md': '# A\n\n![Bars](a.svg)', 'a.svg': '<svg />' })
    expect(await site.get('docs/state/index.html')()).toContain('<img src="../a.svg" alt="Bars"')
    expect(`${await site.get('docs/a.svg')()}`).toBe('<svg />')
  })

  test('keeps its text as text, and links only to what the site has', async () => {
    const markup = await render(
      '# A\n\n## `.on(…)` & co\n\n`<b>` &lt;i&gt; [licence](../LICENSE)\n\n```html\n<script>x</script>\n```',
    )
    expect(markup).toContain('<h2 id="on--co">')
    expect(markup).toContain('<p><code>&lt;b></code> &lt;i> licence</p>')
    expect(markup).not.toContain('<script>x')
  })

  test.each([
    ['# A\n\n[gone](gone.md)', 'docs/state.md links to gone.md, which does not exist.'],
    ['# A\n\nA Promise<T>', 'docs/state.md:3 has the HTML <T>'],
    ['No title', 'docs/state.md must start with its title'],
  ])('%j is refused', async (markdown, message) => {
    await expect(render(markdown)).rejects.toThrow(message)
  })
})
