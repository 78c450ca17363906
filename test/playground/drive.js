// How the browser tests work the playground.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

/** Runs in the page. WebKit would insert text line by line, which the editor takes for typing. */
function paste(node, text) {
  const event = new Event('paste', { bubbles: true, cancelable: true })
  node.dispatchEvent(Object.assign(event, { clipboardData: { getData: () => text } }))
}

export function partsOf(page) {
  const editor = page.getByRole('textbox', { name: 'Code' })
  return {
    page,
    editor,
    preview: page.frameLocator('iframe[title="Preview"]'),
    button: (name) => page.getByRole('button', { name, exact: true }),
    code: async () => (await page.locator('.cm-line').allTextContents()).join('\n'),
    logs: () =>
      page.$$eval('.console-row', (rows) =>
        rows.map((row) => Array.from(row.children, (part) => part.textContent).join(' ')),
      ),
    async write(code) {
      await editor.press('ControlOrMeta+a')
      await editor.evaluate(paste, code)
    },
    async addFile(name, code) {
      await this.button('New file').click()
      await page.getByLabel('File name').fill(name)
      await page.keyboard.press('Enter')
      await page.locator('dialog').waitFor({ state: 'detached' })
      await this.write(code)
    },
    async enter(input) {
      await page.getByLabel('Console input').fill(input)
      await page.keyboard.press('Enter')
    },
  }
}

/** Opens it without TypeScript, which is slow to load and which the rest must work without. */
export async function openWithoutTypes(open, hash = '', options = {}) {
  const page = await open(null, options)
  page.route('**/generated/language.js', (route) => route.abort())
  await page.goto(`/${hash}`)
  return partsOf(page)
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

/** What axe-core finds wrong with the page, leaving out the preview, which is the user's. */
export async function violationsIn(page, scope = 'html', rules = {}) {
  if (!(await page.evaluate(() => 'axe' in window)))
    await page.evaluate(`void (0, eval)(${JSON.stringify(AXE)})`)
  const { violations } = await page.evaluate(
    ([scope, rules]) => axe.run(scope, { iframes: false, rules }),
    [scope, rules],
  )
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
}
