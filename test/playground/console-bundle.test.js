// @vitest-environment node
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { root } from '../../scripts/project.js'

async function bundle(mode) {
  const contents = `import { open_console } from './src/devtools/index.ts'; open_console()`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    bundle: true,
    minify: true,
    write: false,
  })
  return outputFiles[0].text
}

test('a production bundle holds neither the console nor its parser', async () => {
  const parts = ['rubellite-console', 'console-history', 'ecmaVersion']
  const [development, production] = await Promise.all(['development', 'production'].map(bundle))
  expect(parts.filter((part) => development.includes(part))).toEqual(parts)
  expect(parts.filter((part) => production.includes(part))).toEqual([])
})
