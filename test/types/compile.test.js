import { afterAll, describe, expect, test } from 'vitest'
import { createApp } from './support/app.js'
import { createCheck } from './support/check.js'
import { compilers } from './support/compilers.js'
import { allSources, samplesIn } from './support/sources.js'

const app = createApp()
afterAll(app.remove)

const FAULTY_PAGE = `# Faults
~~~ts
import { DIV } from 'rubellite'
DIV({ href: '/' })
~~~
~~~tsx
// @ts-expect-error
export const fine = <p />
~~~
~~~ts
// compilerOptions: { "noUncheckedIndexedAccess": true }
export const first: number = [1].slice()[0]
~~~
~~~ts
import 'rubellite'
declare module 'rubellite' { interface ClassNames { elsewhere: true } }
~~~
~~~ts
import type { ClassNames } from 'rubellite'
export const name: keyof ClassNames = 'elsewhere'
~~~
~~~ts
export const Unnameable = class { private secret = 1 }
~~~`.replaceAll('~', '`')

describe.each(Object.entries(compilers))('%s', (_, compile) => {
  const sources = allSources()
  const errorsIn = createCheck(app, compile, sources)

  for (const source of sources) {
    test(`compiles ${source.name}`, () => expect(errorsIn(source).join('\n')).toBe(''))
  }

  test('finds each fault in a faulty page, at its line', () => {
    const samples = samplesIn('faults.md', FAULTY_PAGE)
    const errors = samples.map(createCheck(app, compile, samples))
    expect(errors.map((found) => found.map((error) => error.split(': ')[0]))).toEqual([
      ['faults.md:4'],
      ['faults.md:7'],
      ['faults.md:12'],
      [],
      ['faults.md:20'],
      ['faults.md:23'],
    ])
  })
})
