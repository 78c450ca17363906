import { spawnSync } from 'node:child_process'
import { afterAll, describe, expect, test } from 'vitest'
import { tsc } from '../../scripts/project.js'
import { createApp } from './support/app.js'
import { createCheck } from './support/check.js'
import { compilers, createProgram, writeConfig } from './support/compilers.js'

const app = createApp()
afterAll(app.remove)

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n')

/** No two components share a name of anything, so that no type is reused between them. */
const generatedApp = (count) => `
import { BUTTON, component, DIV, each, INPUT, LI, typed, UL } from 'rubellite'
${times(
  count,
  (n) => `
export const C${n} = component('C${n}')
  .param('title${n}', String)
  .param('rows${n}', typed<{ id${n}: number }[]>(), { default: [] })
  .state('text${n}', '')
  .computed('size${n}', ({ state }) => state.text${n}.length)
  .load('user${n}', async () => ({ name${n}: '' }))
  .fires('pick${n}', Number)
  .def('choose${n}', ({ fire }, id: number) => fire('pick${n}', id))
  .render(DIV.card, ({ params, state, choose${n} }) => [
    INPUT({ placeholder: state.user${n}.name${n} }).bind(state, 'text${n}'),
    UL(each(params.rows${n}, (row) => LI(row.id${n}))),
    BUTTON(params.title${n}).on('click', () => choose${n}(state.size${n})),
    ${n ? `C${n - 1}({ title${n - 1}: '' }).on('pick${n - 1}', choose${n}),` : ''}
  ])`,
)}`

const instantiationCounters = {
  'TypeScript 7'(file) {
    writeConfig(app, [file], { types: [] })
    const flags = ['--extendedDiagnostics', '--singleThreaded']
    const { stdout } = spawnSync(process.execPath, [tsc, ...flags], { cwd: app.folder })
    expect(`${stdout}`).not.toContain('error')
    return Number(/Instantiations: +(\d+)/.exec(stdout)[1])
  },
  'TypeScript 5.9'(file) {
    const program = createProgram(app, [file], { types: [] })
    expect(program.getSemanticDiagnostics()).toHaveLength(0)
    return program.getInstantiationCount()
  },
}

describe.each(Object.keys(compilers))('%s', (name) => {
  test('the work of checking 200 components grows linearly', () => {
    const [few, half, all] = [10, 50, 200].map((count) => {
      app.write('generated.ts', generatedApp(count))
      return instantiationCounters[name]('generated.ts')
    })
    const early = (half - few) / 40
    const late = (all - half) / 150
    expect(early).toBeGreaterThan(0)
    expect(late / early).toBeLessThan(1.05)
    expect(late).toBeLessThan(4000)
  })

  test('a component and an operation may have 45 steps of each kind', () => {
    const params = times(45, (n) => `.param('p${n}', Number, { default: 0 })`)
    const code = `
      import { component, operation } from 'rubellite'
      export const Long = component('Long')
        ${params}
        ${times(45, (n) => `.state('s${n}', 0).fires('e${n}').def('d${n}', () => ${n})`)}
        .render(({ params, state, d0 }) => params.p0 + state.s0 + d0())
      Long({ p0: 1 }).on('e0', () => {})
      operation('Long')${params}.step(({ params }) => params.p0).run({ p0: 1 })`
    const source = { files: { 'long.ts': code } }
    expect(createCheck(app, compilers[name], [source])(source)).toEqual([])
  })
})
