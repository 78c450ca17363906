import { expect } from 'vitest'
import { openWithoutTypes } from '../playground/drive.js'
import { test } from '../support/engines.js'

const MARKUP = [
  `<nav class="top-bar is_open md:flex">\r\n  <a href="/a?b=1&amp;c=2" class="then">It's</a>\r\n  <a download> "two" </a>\r\n</nav>`,
  '<ul><li>One<li>Two <b>bold <i>both</b> italic</i></ul><p>Open<p>Next<br> line',
  '<p title="a &quot;b&quot; \\">&lt;b&gt; &copy;&nbsp;&nbsp;&#x1F642; &shy;日本 <!-- a\n b */ --> end</p>',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text in the code too
  '<pre>\n  keep `this` ${and}\n\t\\that <code> a  b </code>\n</pre><div style="white-space: pre-wrap"> a\n  b</div>',
  `<div style="color:red;--Gap: 2px; margin:0 auto;-webkit-line-clamp:2"><i style="color: red !important">a</i><i style='background: url("data:a;b"); float: left'>b</i></div>`,
  '<svg xmlns="http://www.w3.org/2000/svg" viewbox="0 0 9 9" class="icon">\n <defs><linearGradient id="g"><stop offset="0" stop-color="red"/></linearGradient></defs>\n <title>Dot</title><a href="#g"><circle r="4" stroke-width="2"/></a><text>a <tspan>b</tspan></text><foreignObject width="9" height="9"><p>c</p></foreignObject></svg>',
  '<form novalidate><label for=a>A <input id=a value="x" readonly maxlength=5 list=l></label> <input type=checkbox checked=checked value=y disabled> <select><option>1<option selected value="2">Two</select> <textarea rows=2>\n a\n b</textarea> <button type=submit hidden> Go </button></form>',
  '<table border=1><tr><td colspan=2 align=right>a<td>b</table><my-card key="k" some-flag data-user-id="7" aria-hidden="true" draggable="false">c</my-card><center>d</center>',
  '<details open><summary>a</summary><template><p>b</p></template></details><math><mi>x</mi> <mo>=</mo></math><progress value="0.5" max="1"></progress><a text="t" contenteditable=true>e</a>',
  '<style>li { display: inline } .code { white-space: pre }</style><ul><li>a</li>\n<li>b</li></ul><p class="code">c   d</p>',
  '<!DOCTYPE html>\n<html><head><title>T</title><style>p { color: red }</style></head>\n<body>\n<h1>Title</h1>\n<p>Text</body></html>',
  '<style>@media screen { li { display: inline } } #a { white-space: pre } p { white-space: normal }</style><ul><li>a</li> <li>b</li></ul><p id=a>c   d</p>',
  '<style>@media print { b { display: block } }</style><b>a</b> <b>b</b>',
  '<input type=range value=150 max=200 step=5><input value=0.5 type=range max=1 step=0.1>',
  '<style>#textContent { white-space: pre }</style><p id=textContent>a   b</p>',
  'just text',
]

/** JSX, and markup that is near it, with the HTML that it means. */
const JSX = [
  ['<p>{[1].map((n) => <b>{n}</b>)}</p>', '<p><b>1</b></p>'],
  ['<textarea disabled={false}></textarea>', '<textarea></textarea>'],
  ['<a href=/a?b={c}>d</a>', '<a href="/a?b={c}">d</a>'],
  [
    '<p className="a b"><input disabled={false} /><span />x</p>',
    '<p class="a b"><input><span></span>x</p>',
  ],
  [
    '<span /><i class="a"/>\n<b hidden/>b <a href=/a/>c</a><br/>',
    '<span></span><i class="a"></i> <b hidden=""></b>b <a href="/a/">c</a><br>',
  ],
  [
    '<label className="md:flex" htmlFor="a">a<br></label>',
    '<label class="md:flex" for="a">a<br></label>',
  ],
  [
    "return (\r\n  <>\r\n    {/* why */}\r\n    <b>a &amp;\r\n      b</b>{' '}\r\n    <i>&nbsp;</i>\r\n  </>\r\n);",
    '<b>a &amp; b</b> <i>&nbsp;</i>',
  ],
  [
    '<ul>{[1, 2].map((n) => <li key={n}>{n > 1 && <b>{n}</b>}</li>)}</ul>',
    '<ul><li></li><li><b>2</b></li></ul>',
  ],
  [
    "<p {...{ id: 'a' }} aria-hidden={false} style={{ fontSize: 9 }} />",
    '<p id="a" aria-hidden="false" style="font-size: 9px;"></p>',
  ],
  [
    '<svg viewBox="0 0 1 1"><path strokeWidth="2" /></svg>',
    '<svg viewBox="0 0 1 1"><path stroke-width="2"></path></svg>',
  ],
  ["<button onClick={(event) => event.target.append('hit')} />", '<button>hit</button>'],
  ["<p dangerouslySetInnerHTML={{ __html: '<b>a</b>' }} />", '<p><b>a</b></p>'],
  Array(2).fill('<p title="className={a}">{a} 50% @if <code>{{ b }}</code></p>'),
  ['// A row\n<p className="a" suppressHydrationWarning />', '<p class="a"></p>'],
  ['(a) <b className="b">c</b> (d)', '(a) <b class="b">c</b> (d)'],
  ['<p className="a" data={{ name }} />', '<p class="a" data-name=""></p>'],
  Array(2).fill('<code>&lt;p v-if="a"&gt;</code>'),
  ['<Center><B>old</B></Center>', '<center><b>old</b></center>'],
]

const TEMPLATES = [
  ['<p><%= user.name %></p>', 'ERB'],
  ['<code><%= key %></code>', 'ERB'],
  ['<a href="<?php echo $url ?>">a</a>', 'PHP'],
  ['<p><?= $name ?></p>', 'PHP'],
  ['{% for a in all %}<li>a</li>{% endfor %}', 'Jinja'],
  ['<p>{{ user.name|title }}</p>', 'Jinja'],
  ['<input value={{ name }} />', 'Jinja'],
  ['@foreach ($all as $a) <li>a</li> @endforeach', 'Blade'],
  ['<p>{{\n  user.name\n}}</p>', 'Jinja'],
  ['{{#each all}}<li>a</li>{{/each}}', 'Handlebars'],
  ['<p>{!! $body !!}</p>', 'Blade'],
  ['<p>@Html.ActionLink("a")</p>', 'Razor'],
  ['<li v-for="a in all">a</li>', 'Vue'],
  ['<li *ngIf="a">a</li>', 'Angular'],
  ['<button on:click={go}>a</button>', 'Svelte'],
  ['<c:if test="a"><li>a</li></c:if>', 'JSP'],
  ['<p th:text="a">a</p>', 'Thymeleaf'],
  ['{if $a}<li>a</li>{/if}', 'Smarty'],
]

/** Code with JSX in it, and that code afterwards. */
const SCRIPTS = [
  ['async function Page() { return <p>{a}</p> }', 'async function Page() { return P(a) }'],
  ['var title = <h1>Hi</h1>;', "var title = H1('Hi');"],
  ['all.map((one) => <li>{one}</li>)', 'all.map((one) => LI(one))'],
  ['createRoot(node).render(<App />);', 'createRoot(node).render(App());'],
  ['const box = <motion.div animate={{ x }} />', 'const box = motion.div({ animate: { x } })'],
]

/** Renders the markup, and the code made of it. Gives each one's tree, and the text that it shows. */
function renderBothWays(markup) {
  const app = document.querySelector('#app')

  function treeOf(node) {
    if (node.nodeType !== Node.ELEMENT_NODE) return []
    const attributes = [...node.attributes]
      .filter(({ name }) => !/^(selected|style)$/.test(name))
      .map(({ name, value }) => `${name}=${node[name] === true ? '' : value}`)
    const { namespaceURI, localName, value, checked, style } = node
    const children = [...(node.content?.childNodes ?? node.childNodes)].flatMap(treeOf)
    const text = node.textContent.replace(/[ \t\n]/g, '')
    return {
      namespaceURI,
      localName,
      attributes: attributes.sort(),
      value,
      checked,
      style: style.cssText,
      text,
      children,
    }
  }
  // biome-ignore lint/performance/useDomNodeTextContent: only the white space that shows counts
  const look = () => ({ height: app.offsetHeight, tree: treeOf(app), text: app.innerText })

  app.innerHTML = markup.replace('<title>T</title>', '')
  const expected = look()
  const { code } = convertHtml(markup)
  const body = code.replace(/^import (\{[^}]*\}) from 'rubellite'/, 'const $1 = R')
  new Function(body)()
  const actual = look()
  R.mount(null, app).unmount()
  return { expected, actual, code }
}

async function openConverter(open) {
  const page = await open()
  await page.evaluate(async () => {
    window.convertHtml = (await import('/playground/paste/convert.ts')).convertHtml
  })
  return page
}

test('a form converts the same, whatever its fields are called', async ({ open }) => {
  const page = await openConverter(open)
  const { names, unlike } = await page.evaluate(() => {
    const pages = [
      (form) => form,
      (form) => `<template>${form}</template>`,
      (form) => `<html><body>${form}`,
    ]
    const convert = (name) =>
      pages.map((page) => {
        const fields = `a <input name="${name}"><b> b </b><button id="${name}"></button><img name="${name}">`
        const form = `<form class="a" style="color: red" hidden novalidate method="post">${fields}</form>`
        try {
          return convertHtml(page(form)).code.replace(/\s+|,(?=\s*[)}])/g, '')
        } catch (error) {
          return error.message
        }
      })
    const plain = convert('plain').join()
    const names = []
    for (const name in document.createElement('form')) names.push(name)
    const unlike = names.filter((name) => convert(name).join() !== plain.replaceAll('plain', name))
    return { names, unlike }
  })
  expect(names).toContain('childNodes')
  expect(unlike).toEqual([])
})

test('converted markup renders the same DOM, and is tidy', async ({ open }) => {
  const page = await openConverter(open)
  const convert = (markup) => page.evaluate((text) => convertHtml(text), markup)

  for (const markup of MARKUP) {
    const { expected, actual, code } = await page.evaluate(renderBothWays, markup)
    expect.soft(actual, code).toEqual(expected)
  }

  const { code } = await convert(`\`\`\`html
<!-- A row -->
<tr class="line-item odd" onclick="pick()">
  <td style="font-size: 12px">
    Tea
    for two
  </td>
  <td><a href="javascript:void 0">More</a><script>alert(1)</script><o:p>!</o:p></td>
</tr>
\`\`\``)
  expect(code).toBe(`import { A, mount, TD, TR } from 'rubellite'

// Left out the attribute href of <a>.
// Left out <script>.
// Left out the tag <o:p>, and kept what was in it.
// Left out the attribute onclick of <tr>. Listen with .on('click', …).

mount(
  // A row
  TR.line_item.odd(
    TD({ style: { font_size: '12px' } }, 'Tea for two'),
    TD(A('More'), '!'),
  ),
  '#app',
)
`)
  const drawing =
    '<?xml version="1.0"?>\n<!DOCTYPE svg [<!ENTITY a "b">]>\n<svg><use xlink:href="#a"/></svg>'
  expect((await convert(drawing)).code).toContain(`mount(SVG(USE({ href: '#a' })), '#app')`)
  expect((await convert('<path d="M0 0"/><path/>')).code).toContain(
    `SVG(PATH({ d: 'M0 0' }), PATH())`,
  )
  expect((await convert('<form id=a><input name=attributes></form>')).code).toContain(`{ id: 'a' }`)
  expect((await convert('<li class=d-inline>a</li>\n<li class=d-inline>b')).code).toContain(`' '`)
  expect((await convert('<!-- only -->')).fault).toContain('nothing')
  expect((await convert('<p>'.repeat(400_000))).fault).toContain('a million')
})

test('JSX is converted, and a template is told apart', async ({ open }) => {
  const page = await openConverter(open)
  const convert = (markup) => page.evaluate((text) => convertHtml(text), markup)
  const render = (markup) =>
    page.evaluate((text) => {
      const { code, fault } = convertHtml(text)
      if (fault) return fault
      const app = document.querySelector('#app')
      new Function(code.replace(/^import (\{[^}]*\}) from 'rubellite'/, 'const $1 = R'))()
      app.querySelector('button')?.click()
      const { innerHTML } = app
      R.mount(null, app).unmount()
      return innerHTML
    }, markup)

  for (const [markup, html] of JSX) expect.soft(await render(markup), markup).toBe(html)
  for (const [markup, kind] of TEMPLATES) {
    expect
      .soft((await convert(`\n<h1>Hi</h1>\n${markup}`)).fault, markup)
      .toMatch(new RegExp(`${kind}.* template: line 2 has .*View Source`))
  }
  expect((await convert('<div>\n<input disabled={false}>\n</div>')).fault).toMatch(/JSX.*line 3/)
  expect((await convert('<!--\r-->\r\n<%= a %>')).fault).toContain('line 3')
  for (const [markup, script] of SCRIPTS)
    expect.soft((await convert(markup)).code?.trim().split('\n').at(-1), markup).toBe(script)
  expect((await convert('<p>Hi, {user.name}</p>')).code).toContain('// Kept {user.name} as text.')

  const options = '<option>1</option><option>2</option><option>3</option>'
  for (const [props, chosen] of [
    ['defaultValue="2"', ['2']],
    ['defaultValue={3}', ['3']],
    ['multiple defaultValue={[1, 3]}', ['1', '3']],
  ]) {
    const found = await page.evaluate((text) => {
      new Function(convertHtml(text).code.replace(/^import (.*) from .*/, 'const $1 = R'))()
      const values = Array.from(document.querySelectorAll(':checked'), ({ value }) => value)
      R.mount(null, '#app').unmount()
      return values
    }, `<select ${props}>${options}</select>`)
    expect.soft(found, props).toEqual(chosen)
  }

  const { code } = await convert(`export function Row({ item }: { item: Item }) {
  return <li onKeyDown={pick} tabIndex={0}><Icon.Star big onPick={pick} /> {item.name}</li>
}`)
  expect(code).toMatch(/^import { LI } from 'rubellite'\n\n\/\/ Only the JSX/)
  expect(code.replace(/\s+/g, ' ')).toContain(
    "({ item }: { item: Item }) { return LI( { tabindex: 0 }, Icon.Star({ big: true, onPick: pick }), ' ', item.name, ).on('key_down', pick) }",
  )
})

test('the dialog opens a saved page as a new draft, and loads nothing that it names', async ({
  open,
}) => {
  const { page, preview, button } = await openWithoutTypes(open)
  await button('Paste HTML').click()
  await page.getByLabel('HTML or SVG').fill('<p>{{ name }}</p>')
  await button('Convert it as plain HTML').click()
  await expect
    .poll(() => page.locator('dialog [readonly]').inputValue())
    .toContain(`P('{{ name }}')`)
  await page
    .getByLabel('HTML or SVG')
    .fill('<img src="/unasked.png"><p style="background: url(/unasked.gif)">')
  await expect.poll(() => page.locator('dialog [readonly]').inputValue()).toContain('IMG(')

  const buffer = Buffer.from('\ufeff<html><body><h1>Café</h1><input value="a">', 'utf16le')
  await page
    .getByLabel('Or choose a file')
    .setInputFiles({ name: 'a.html', mimeType: 'text/html', buffer })
  await expect.poll(() => page.locator('dialog [readonly]').inputValue()).toContain('Café')
  await button('Open as a new draft').click()
  await preview.getByRole('heading', { name: 'Café' }).waitFor()
  await page.getByText('Saved draft').waitFor()
  expect(page.requests.filter((url) => url.includes('unasked'))).toEqual([])
})
