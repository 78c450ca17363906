import { randomUUID } from 'node:crypto'
import { watch } from 'rubellite'
import { live, load } from 'rubellite/data'
import { server } from 'rubellite/server'
import { expect, onTestFinished, vi } from 'vitest'
import { currentCache } from '../../../src/data/cache/cache.js'
import { AppContext } from '../../../src/state/app-context.js'
import { withAppContext } from '../../../src/state/with-app-context.js'

export const BASE = 'http://127.0.0.1/rubellite'

export const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 })
export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 10 })

export function userOf(request) {
  const id = request.headers.get('x-user')
  return id && { id: Number(id) }
}

/** A server that is closed with the test. What it reports must be taken from `errors`. */
export async function start(place, options) {
  const errors = []
  const app = server({
    database: place.open(),
    acting_user: userOf,
    on_error: (error) => errors.push(error),
    ...options,
  })
  onTestFinished(async () => {
    await app.close()
    expect(errors, 'errors that the server reported').toEqual([])
  })
  await app.ready
  return Object.assign(app, {
    errors,
    takeErrors: () => errors.splice(0).map((one) => one.message),
  })
}

const headersOf = (user) => (user ? { 'x-user': `${user}` } : {})

/** Speaks the protocol by hand, as one user. */
export function wire(app, user) {
  async function post(route, body, headers) {
    const response = await app.fetch(
      new Request(`${BASE}/v1/${route}`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', ...headersOf(user), ...headers },
        body: typeof body === 'string' ? body : JSON.stringify(body),
      }),
    )
    return { status: response.status, ...(await response.json()) }
  }
  const ask = (kind) => async (model, query) => {
    const { answers } = await post('read', { reads: [readOf(kind, model, query)] })
    return answers[0].error ?? answers[0].value
  }
  const save = (writes, key = randomUUID()) =>
    post('write', { key, writes: writes.map((one) => ({ values: {}, links: {}, ...one })) })

  return {
    post,
    save,
    rows: ask('rows'),
    count: ask('count'),
    create: (model, values) => save([{ action: 'create', model, values }]),
    update: (model, id, values) => save([{ action: 'update', model, id, values }]),
    destroy: (model, id) => save([{ action: 'destroy', model, id }]),
    run: (name, params = {}, key = randomUUID()) => post('run', { key, name, params }),
    /** Gives the list that the stream's events are added to, without its signs of life. */
    async events() {
      const request = new Request(`${BASE}/v1/events`, { headers: headersOf(user) })
      const { body } = await app.fetch(request)
      const events = []
      const write = (frame) => {
        const event = JSON.parse(Buffer.from(frame).toString().slice(5))
        if (event.type !== 'ping') events.push(event)
      }
      body.pipeTo(new WritableStream({ write })).then(() => events.push({ type: 'end' }))
      await until(() => expect(events).not.toEqual([]))
      return events
    },
  }
}

export function readOf(kind, model, query) {
  const order = kind === 'rows' ? [['id', 'asc']] : []
  return { kind, model, query: { where: [], order, scopes: [], ...query } }
}

export const changesIn = (events) => events.flatMap(({ changes = [] }) => changes)

/** A client with records of its own, for a server in this process or at a URL. */
export function client(target, user, { intercept = (_, send) => send(), ...options } = {}) {
  const context = new AppContext()
  const run = (block) => withAppContext(context, block)
  const isRemote = typeof target === 'string'
  const requests = []
  const transport = live(isRemote ? `${target}/rubellite` : BASE, {
    headers: () => headersOf(self.user),
    fetch(url, init) {
      const sent = { route: url.split('/').at(-1), body: init.body && JSON.parse(init.body) }
      requests.push(sent)
      return intercept(sent, () =>
        isRemote ? fetch(url, init) : target.fetch(new Request(url, init)),
      )
    },
    ...options,
  })
  const self = {
    user,
    transport,
    requests,
    run,
    load: (block) => run(() => load(block)),
    /** Keeps a block's reads in use, as a screen would. Gives the function that reads it now. */
    show(block) {
      let value
      const read = () => {
        value = run(block)
      }
      onTestFinished(run(() => watch(read)))
      return () => value
    },
    async live() {
      await until(() => expect(transport.status).toBe('live'))
      return self
    },
  }
  run(() => currentCache().connect(transport))
  onTestFinished(() => transport.close())
  return self
}
