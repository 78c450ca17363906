import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as esbuild from 'esbuild'
import * as vite from 'vite'
import { afterEach, describe, expect, test, vi } from 'vitest'

const bundlers = {
  async Vite(app, input, mode) {
    vi.stubEnv('NODE_ENV', mode)
    const { output } = await vite.build({
      root: app,
      configFile: false,
      logLevel: 'error',
      build: { write: false, rolldownOptions: { input } },
    })
    return output[0].code
  },
  async esbuild(_, input, mode) {
    const { outputFiles } = await esbuild.build({
      entryPoints: [input],
      bundle: true,
      minify: true,
      write: false,
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    })
    return outputFiles[0].text
  },
}

/** Words from each kind of development check. */
const CHECKS = [
  'Rubellite: ',
  'is not finished',
  'has the unknown option',
  'Declare it with .param',
  'does not fire',
  'in place of the prop',
  'must not be able to run script',
  'Call the tag first',
  'no Try with a while_loading',
]

/** Each export, with words that only its code holds. */
const FEATURES = {
  BLOCKQUOTE: 'blockquote',
  FEGAUSSIANBLUR: 'feGaussianBlur',
  MFRAC: 'mfrac',
  INPUT: 'compositionstart',
  OPTION: 'defaultSelected',
  FORM: 'replaceChildren.call',
  DIALOG: ':modal',
  VIDEO: 'defaultPlaybackRate',
  tag: 'whenDefined',
  html: 'tag needs a name',
  component: 'before_new_params',
  each: 'each needs a list',
  native: 'native needs a component',
  unsafe_html: 'unsafe_html needs a string',
  resource: 'resource needs a function',
  Store: 'without its store',
  operation: 'is not a declared param',
  Boot: 'Boot',
}

export function bundles(built) {
  afterEach(() => vi.unstubAllEnvs())

  describe.each(Object.entries(bundlers))('%s', (_, bundler) => {
    /** Bundles an app that uses these exports. */
    function bundle(names, mode = 'production') {
      const input = join(built.app, 'main.js')
      writeFileSync(input, `import { ${names} } from 'rubellite'\nglobalThis.used = [${names}]`)
      return bundler(built.app, input, mode)
    }
    const found = (words, code) => words.filter((word) => code.includes(word))
    const smallest = ['mount', 'DIV']
    const everything = [...smallest, ...Object.keys(FEATURES)]

    test('development checks leave a production bundle', async () => {
      expect(found(CHECKS, await bundle(everything, 'development'))).toEqual(CHECKS)
      expect(found([...CHECKS, 'process.env'], await bundle(everything))).toEqual([])
    })

    test('unused tags and features are left out', async () => {
      const words = Object.values(FEATURES)
      expect(found(words, await bundle(everything))).toEqual(words)
      expect(found(words, await bundle(smallest))).toEqual([])
    })

    test('the developer tools leave a production bundle', async () => {
      const words = ['to trace', 'instances needs', 'Unexpected token']
      const input = join(built.app, 'tools.js')
      writeFileSync(
        input,
        `import * as tools from 'rubellite/devtools'\nglobalThis.used = [tools.trace, tools.instances, tools.open_console]`,
      )
      expect(found(words, await bundler(built.app, input, 'development'))).toEqual(words)
      expect(found(words, await bundler(built.app, input, 'production'))).toEqual([])
    })

    test('state alone brings no Preact', async () => {
      expect(await bundle(smallest)).toContain('dangerouslySetInnerHTML')
      expect(await bundle(['observable', 'Store', 'resource', 'operation'])).not.toContain(
        'dangerouslySetInnerHTML',
      )
    })
  })
}
