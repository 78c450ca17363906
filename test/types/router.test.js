import { afterAll, expect, test } from 'vitest'
import { createApp } from './support/app.js'
import { compilers } from './support/compilers.js'

const app = createApp()
afterAll(app.remove)

const repeat = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n')

/** 200 routes, and 50 pages with three links each. Only the last two lines are wrong. */
const SOURCE = `import { component, DIV } from 'rubellite'
import { Link, route, router } from 'rubellite/router'
${repeat(
  50,
  (n) => `const Page${n} = component('Page').param('id', Number).render(({ params }) => DIV(
    Link('/area${n}/new'),
    Link(\`/area${n}/\${params.id}/notes/1\`),
    Link({ path: '/area${49 - n}/:id', params: { id: params.id } })))`,
)}
export const App = router(${repeat(
  50,
  (n) =>
    `route('area${n}', route('new'), route(':id', { mounts: Page${n} }, route('notes/:note'))),`,
)})
declare module 'rubellite/router' { interface Register { router: typeof App } }
Link('/area50/new')
Link({ path: '/area49/:id/notes/:note', params: { id: 1 } })`

test.each(Object.keys(compilers))('%s checks links among 200 routes', (name) => {
  app.write('routes.ts', SOURCE)
  const errors = compilers[name](app, ['routes.ts'], {})
  const last = SOURCE.split('\n').length
  expect(errors.map(({ line }) => line)).toEqual([last - 1, last])
  expect(errors[1].message).toContain("'note'")
})
