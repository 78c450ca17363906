import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'vite'
import { afterEach, expect, test, vi } from 'vitest'

const COUNTER = `
  import { BUTTON, component, DIV, mount, SPAN } from 'rubellite'
  const Counter = component('Counter')
    .param('step', Number, { default: 1 })
    .state('count', 0)
    .render(({ params, state }) =>
      DIV(SPAN(state.count), BUTTON('+').on('click', () => { state.count += params.step })))`

/** Each app, with the most that it may weigh in bytes: minified and gzipped, with Preact inside. */
const APPS = [
  ['a counter', 20_400, `${COUNTER}; mount(Counter(), '#app')`],
  [
    'a routed counter',
    34_600,
    `${COUNTER}
    import { Link, route, router } from 'rubellite/router'
    const Home = component('Home').render(() => Link('/counter', 'Count'))
    mount(router(route('/', { mounts: Home }), route('counter', { mounts: Counter }))(), '#app')`,
  ],
  [
    'a counter with REST models',
    45_800,
    `${COUNTER}
    import { connect, model, rest } from 'rubellite/data'
    class Todo extends model('todos').attribute('title', String) {}
    connect(rest('/api'))
    mount([Counter(), () => Todo.count()], '#app')`,
  ],
]

export function sizes(built) {
  afterEach(() => vi.unstubAllEnvs())

  test.each(APPS)('%s weighs at most %i bytes', async (name, limit, code) => {
    const input = join(built.app, 'sized.js')
    writeFileSync(input, code)
    vi.stubEnv('NODE_ENV', 'production')
    const { output } = await build({
      root: built.app,
      configFile: false,
      logLevel: 'error',
      build: { write: false, rolldownOptions: { input } },
    })
    const bytes = gzipSync(output.map((chunk) => chunk.code).join(''), { level: 9 }).length
    console.log(`${name}: ${bytes} bytes`)
    expect(bytes).toBeLessThanOrEqual(limit)
  })
}
