// @vitest-environment node
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, expect, test } from 'vitest'
import { root } from '../../scripts/project.js'
import { runCommand } from '../../src/cli/run-command.js'
import { temporaryFolder } from '../server/support/databases.js'

let app

beforeEach(() => {
  app = temporaryFolder()
  cpSync(join(root, 'template'), app, { recursive: true })
  writeFileSync(join(app, 'package.json'), '{}')
})

const generate = (line) => runCommand(['generate', 'model', ...line.split(' ')], join(app, 'src'))
const read = (path) => readFileSync(join(app, path), 'utf8')
const files = () => readdirSync(app, { recursive: true })

test('writes a model, a policy that denies, and a test', () => {
  const before = files()
  generate(
    'blog_post title slug:string:unique views:integer:index draft:boolean due_on:date ' +
      'created_at:datetime extra:json user:references note_id:references blog_post:references',
  )
  expect(files().filter((path) => !before.includes(path))).toEqual([
    'src/models/blog-post.ts',
    'src/server/policies/blog-post.test.ts',
    'src/server/policies/blog-post.ts',
  ])
  expect(read('src/models/blog-post.ts')).toBe(`import { DateOnly, model } from 'rubellite/data'

export class BlogPost extends model('blog_posts')
  .attribute('title', String)
  .attribute('slug', String, { unique: true })
  .attribute('views', Number, { index: true })
  .attribute('draft', Boolean, { default: false })
  .attribute('due_on', DateOnly)
  .attribute('created_at', Date, { optional: true })
  .attribute('extra', Object)
  .attribute('user_id', String, { references: 'user' })
  .attribute('note_id', Number, { references: 'notes' })
  .attribute('blog_post_id', Number, { references: 'blog_posts', default: null }) {}
`)
  expect(read('src/server/policies/blog-post.ts')).toMatch(
    /policy\(BlogPost\)\s+\.allow_read\(\(\) => false\)\s+\.allow_change\(\(\) => false\)\n$/,
  )
})

test.each([
  ['Category', 'category', 'categories'],
  ['Day', 'day', 'days'],
  ['Address', 'address', 'addresses'],
  ['SalesPerson', 'sales-person', 'sales_people'],
  ['News', 'news', 'news'],
  ['URLMatch', 'url-match', 'url_matches'],
])('%s is in %s.ts, with the table %s', (name, file, table) => {
  generate(name)
  expect(read(`src/models/${file}.ts`)).toContain(`class ${name} extends model('${table}') {}`)
})

test.each([
  ['../Post', '"../Post" cannot name a model'],
  ['title:string', '"title:string" cannot name a model'],
  ['Date', 'is the name of a type'],
  ['RubelliteLog', 'cannot name a table'],
  ['x'.repeat(64), 'cannot name a table'],
  ['Note', 'src/models/note.ts is there already'],
  ['Notes', 'src/models/note.ts has the table "notes" already'],
  ['Post title:strng', '"title:strng" has no known type. Use string, text,'],
  ['Post title:constructor', 'has no known type'],
  ['Post title:', 'has no known type'],
  ['Post :string', '"" cannot name a field'],
  ["Post it's:string", 'cannot name a field'],
  ['Post title:string:required', 'may end in :unique or :index, not in :required'],
  ['Post extra:json:unique', 'is JSON, which cannot have an index'],
  ['Post title Title:text', '"Title" is given twice'],
  ['Post user:references user_id', '"user_id" is given twice'],
  ['Post id:number', '"id"'],
  ['Post save:boolean', '"save"'],
  ['Post author:references', 'needs a model in src/models/author.ts'],
  ['Post --force', 'no option --force'],
])('%s is refused, and writes nothing', (line, message) => {
  const before = files()
  expect(() => generate(line)).toThrow(message)
  expect(files()).toEqual(before)
})

test('a model needs a name', () => {
  expect(() => runCommand(['generate', 'model'], app)).toThrow('a model needs a name')
})

test('a policy that is there stays, and no model is written', () => {
  writeFileSync(join(app, 'src/server/policies/post.ts'), 'mine')
  const before = files()
  expect(() => generate('Post title')).toThrow('policies/post.ts is there already')
  expect([files(), read('src/server/policies/post.ts')]).toEqual([before, 'mine'])
})
