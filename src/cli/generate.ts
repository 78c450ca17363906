import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pascalCase } from '../utils/pascal-case.js'
import { writeNewFiles } from './files.js'
import { Refusal } from './refusal.js'

function appAround(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder
  if (dirname(folder) !== folder) return appAround(dirname(folder))
  throw new Refusal('there is no package.json here or above. Run this inside an app.')
}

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
  if (!/^[a-z][a-z\d]*([-_][a-z\d]+)*$/i.test(given)) {
    throw new Refusal(
      `"${given}" cannot name a component. Start with a letter, and use only letters, digits and ` +
        'single dashes or underscores: UserCard.',
    )
  }
  const name = pascalCase(given)
  // The new file uses both.
  if (name === 'DIV' || name === 'String') {
    throw new Refusal(`"${name}" is the name of a tag or a type. Choose another.`)
  }
  // Capitals in a row are one word: URLField is url-field.
  const file = name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-').toLowerCase()
  const files = {
    [`src/components/${file}.ts`]: componentFile(name),
    [`src/components/${file}.test.ts`]: testFile(name, file),
  }
  writeNewFiles(appAround(cwd), files)
  return Object.keys(files)
    .map((path) => `Created ${path}`)
    .join('\n')
}
