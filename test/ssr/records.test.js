import { createMemoryHistory } from 'history'
import { component, each, H1, LI, UL } from 'rubellite'
import { connect, model, rest } from 'rubellite/data'
import { hydrate } from 'rubellite/embed'
import { route, router, Switch } from 'rubellite/router'
import { prerender } from 'rubellite/ssr'
import { afterEach, expect, test, vi } from 'vitest'
import { flush, unmount } from '../support/page.js'

class User extends model('users').attribute('name', String) {}

class Todo extends model('todos')
  .attribute('title', String)
  .attribute('due', Date)
  .attribute('owner_id', Number) {
  get owner() {
    return this.belongs_to(User, 'owner_id')
  }
}

const TABLES = {
  users: ['Ada', 'Grace'].map((name, at) => ({ id: at + 1, name })),
  todos: ['</script>', 'Tea'].map((title, at) => ({
    id: at + 1,
    title,
    due: '2030-01-02T00:00:00Z',
    owner_id: at + 1,
  })),
}

const fetch = vi.fn(async (url) => {
  const [, table, id] = new URL(url).pathname.split('/')
  return Response.json(id ? TABLES[table][id - 1] : TABLES[table])
})

const List = component('List').render(() => [
  H1(Todo.all().count()),
  UL(each(Todo.all(), (todo) => LI(todo.title, todo.due?.getUTCFullYear(), todo.owner?.name))),
])
const One = component('One')
  .param('id', Number)
  .render(({ params }) => H1(Todo.find(params.id).title))

async function lazyList() {
  await flush()
  globalThis.gc()
  return List
}
const Docs = component('Docs').render(() => [
  H1(User.find(1).name),
  Switch(route('list').lazy(lazyList)),
])

function declare(url) {
  connect(rest('http://api.test', { fetch }))
  return router(
    { history: createMemoryHistory({ initialEntries: [url] }) },
    route('list', { mounts: List }),
    route('docs/*', { mounts: Docs }),
    route('todos/:id', {
      mounts: One,
      title: ({ params }) => Todo.find(Number(params.id)).owner?.name,
    }).on('enter', async (t) => {
      if (User.find(1).name !== 'Ada') t.cancel()
      await flush()
      globalThis.gc()
    }),
  )
}

afterEach(() => {
  for (const page of document.querySelectorAll('main')) unmount(page)
  document.body.innerHTML = ''
})

test.each([
  ['/list', '2</script>2030AdaTea2030Grace', undefined],
  ['/docs/list', 'Ada2</script>2030AdaTea2030Grace', undefined],
  ['/todos/2', 'Tea', 'Grace'],
])('the records of %s travel with the page', async (url, text, expectedTitle) => {
  const { html, data, title } = await prerender(declare(url)().while_loading('…'), { url })
  document.body.innerHTML = `<main>${html}</main>${data}`
  const page = document.body.firstChild
  const nodes = [...page.querySelectorAll('*')]
  expect([page.textContent, title]).toEqual([text, expectedTitle])
  fetch.mockClear()
  await hydrate(declare(url)().while_loading('…'), page)
  expect(page.textContent).toBe(text)
  await flush()
  expect([page.textContent, nodes.every((node) => page.contains(node))]).toEqual([text, true])
  expect(fetch).not.toHaveBeenCalled()
})

test('concurrent renders send only the records that each has read', async () => {
  const App = declare('/')
  const pages = await Promise.all([1, 2].map((id) => prerender(App(), { url: `/todos/${id}` })))
  expect(pages.map(({ data }) => data.includes('Tea'))).toEqual([false, true])
})
