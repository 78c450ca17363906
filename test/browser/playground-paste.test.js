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

test('the dialog opens a saved page as a new draft, and loads nothing that it names', async ({
  open,
}) => {
  const { page, preview, button } = await openWithoutTypes(open)
  await button('Paste HTML').click()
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
