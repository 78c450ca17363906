// @vitest-environment node
import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { bundleStandalone } from '../../scripts/standalone.js'

test.for([false, true])('minified: %s, it imports nothing and needs no DOM', async (minify) => {
  const { code, licences } = await bundleStandalone({ minify })
  // From a data URL, no package and no neighbouring file can be imported.
  const url = `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`
  const input = `console.log((await import('${url}')).DIV('Hi').type)`
  const output = execFileSync(process.execPath, ['--input-type=module'], { input })
  expect(`${output}`.trim()).toBe('div')
  expect(code).not.toContain('process.env')
  expect(code.includes('is not declared')).toBe(!minify)
  for (const text of [code.split('\n')[0], licences]) expect(text).toMatch(/preact [\d.]+ \(MIT\)/)
})
