import { rest } from 'rubellite/data'

type Row = { id: number; [attribute: string]: unknown }

const tables: Record<string, Row[]> = {
  users: [
    { id: 1, name: 'Ada' },
    { id: 2, name: 'Ben' },
  ],
  todos: [
    { id: 1, title: 'Cut the garnet', done: true, user_id: 1 },
    { id: 2, title: 'Polish the ruby', done: false, user_id: 2 },
    { id: 3, title: 'Weigh the opal', done: false, user_id: 1 },
  ],
}
let last_id = 3

// Stands in for a server. It may ignore filters, since the transport
// applies them again.
async function answer(url: string, { method, body }: RequestInit) {
  const { pathname, search } = new URL(url)
  console.log(method, pathname + decodeURI(search), body ?? '')
  await new Promise((resolve) => setTimeout(resolve, 300))
  const [, , table = '', id] = pathname.split('/')
  const rows = tables[table] ?? []
  if (method === 'GET' && !id) return Response.json(rows)
  if (method === 'POST') rows.push({ id: ++last_id })
  const row = rows.find((one) => one.id === Number(id ?? last_id))
  if (!row) return Response.json({}, { status: 404 })
  if (method === 'DELETE') rows.splice(rows.indexOf(row), 1)
  return Response.json(Object.assign(row, JSON.parse(`${body ?? '{}'}`)))
}

// With a real server, this is all: rest('/api')
export const api = rest('/api', { fetch: answer })
