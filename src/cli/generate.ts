import { addToApp, appAround } from './files.js'
import { parseName } from './names.js'
import { Refusal } from './refusal.js'

const componentFile = (name: string): string => `import { component, DIV } from 'rubellite'

export const ${name} = component('${name}')
  .param('title', String, { default: '${name}' })
  .render(({ params, children }) => DIV(params.title, children))
`

const testFile = (
  name: string,
  file: string,
): string => `import { cleanup, mount } from 'rubellite/testing'
import { afterEach, expect, test } from 'vitest'
import { ${name} } from './${file}.js'

afterEach(cleanup)

test('${name} shows its title', () => {
  const { container } = mount(${name}({ title: 'Hello' }))
  expect(container.textContent).toBe('Hello')
})
`

export function generateComponent(given: string, cwd: string): string {
  const { name, file } = parseName(given, 'component', 'UserCard')
  // The new file uses both.
  if (name === 'DIV' || name === 'String') {
    throw new Refusal(`"${name}" is the name of a tag or a type. Choose another.`)
  }
  return addToApp(appAround(cwd), {
    [`src/components/${file}.ts`]: componentFile(name),
    [`src/components/${file}.test.ts`]: testFile(name, file),
  })
}
