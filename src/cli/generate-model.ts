import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { type Field, parseFields, tableIn } from './fields.js'
import { addToApp, appAround } from './files.js'
import { parseName, pluralOf } from './names.js'
import { Refusal } from './refusal.js'

const POLICIES = 'src/server/policies'
/** The new files use these. */
const RESERVED_NAMES = ['String', 'Number', 'Boolean', 'Date', 'DateOnly', 'Object']
/** PostgreSQL cuts a longer name short. */
const MAX_TABLE_LENGTH = 63

function modelFile(name: string, table: string, fields: Field[]): string {
  const imports = fields.some(({ type }) => type === 'DateOnly') ? 'DateOnly, model' : 'model'
  const attributes = fields.map(({ name, type, options }) => {
    const last = options.length ? `, { ${options.join(', ')} }` : ''
    return `\n  .attribute('${name}', ${type}${last})`
  })
  return `import { ${imports} } from 'rubellite/data'

export class ${name} extends model('${table}')${attributes.join('')} {}
`
}

const policyFile = (
  name: string,
  file: string,
): string => `import { policy } from 'rubellite/server'
import { ${name} } from '../../models/${file}.js'

// Everything is denied until a rule here gives true, or a filter such as { user_id: acting_user.id }.
export default policy(${name})
  .allow_read(() => false)
  .allow_change(() => false)
`

function testFile(name: string, file: string, fields: Field[]): string {
  const refers = fields.some(({ options }) => options.some((one) => one.startsWith('references')))
  const values = fields.map(({ name, sample }) => ` ${name}: ${sample}`).join(',')
  const withoutKeys = `
// This test makes none of the rows that these values refer to.
await app.ready
await sql\`pragma foreign_keys = off\`.execute(app.db)
`
  return `// @vitest-environment node
${refers ? "import { sql } from 'kysely'\n" : ''}import { load } from 'rubellite/data'
import { server, sqlite } from 'rubellite/server'
import { afterAll, expect, test } from 'vitest'
import { ${name} } from '../../models/${file}.js'
import { implementations, policies } from '../rules.js'

const app = server({ database: sqlite(':memory:'), policies, implementations })
afterAll(app.close)
${refers ? withoutKeys : ''}
const user = { id: 'someone' }
const create = () => ${name}.create({${values && `${values} `}})

test('a user cannot create or read any ${name}', async () => {
  expect(await app.run_as(user, create)).toMatchObject({ error: { status: 403 } })
  // Server code is under no policy.
  expect(await app.run(create)).toMatchObject({ success: true })
  expect(await app.run_as(user, () => load(() => ${name}.count()))).toBe(0)
})
`
}

function checkTable(app: string, table: string, file: string): void {
  if (table.length > MAX_TABLE_LENGTH || /^(rubellite|sqlite)_/.test(table)) {
    throw new Refusal(`"${table}" cannot name a table. Choose another name for the model.`)
  }
  const models = join(app, 'src/models')
  const rival = (existsSync(models) ? readdirSync(models) : [])
    .map((path) => path.replace(/\.ts$/, ''))
    .find((other) => other !== file && tableIn(app, other)?.name === table)
  if (rival) throw new Refusal(`src/models/${rival}.ts has the table "${table}" already.`)
}

export function generateModel(given: string, fieldTexts: string[], cwd: string): string {
  const app = appAround(cwd)
  if (!existsSync(join(app, POLICIES))) {
    throw new Refusal(
      `without ${POLICIES}, generate makes a component, not a "model". ` +
        '`rubellite new DIR --full-stack` makes an app that has a server.',
    )
  }
  const { name, file } = parseName(given, 'model', 'BlogPost')
  if (RESERVED_NAMES.includes(name)) {
    throw new Refusal(`"${name}" is the name of a type. Choose another.`)
  }
  const table = pluralOf(file.replaceAll('-', '_'))
  checkTable(app, table, file)
  const fields = parseFields(fieldTexts, app, { file, table })
  const created = addToApp(app, {
    [`src/models/${file}.ts`]: modelFile(name, table, fields),
    [`${POLICIES}/${file}.ts`]: policyFile(name, file),
    [`${POLICIES}/${file}.test.ts`]: testFile(name, file, fields),
  })
  return `${created}\n\nThe policy denies everything until you edit it.`
}
