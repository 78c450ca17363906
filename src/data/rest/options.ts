import type { Id, Order } from '../query/data.js'

type Value = string | number | boolean

/** Query parameters. A list repeats its key. */
export type Params = Record<string, Value | readonly Value[]>

type Serialize<Given> = (attribute: string, value: Given) => Params | undefined

/** How a query is written in a URL. What has no function here, or gives `undefined`, is done in the client. */
export interface QuerySerializers {
  /** By default, `owner_id=1`. */
  equal?: Serialize<Value>
  /** By default, `owner_id[]=1&owner_id[]=2`. */
  list?: Serialize<Value[]>
  not?: Serialize<Value[]>
  gt?: Serialize<Value>
  gte?: Serialize<Value>
  lt?: Serialize<Value>
  lte?: Serialize<Value>
  containing?: Serialize<Value>
  order?: (order: Order) => Params | undefined
  /** With this and `order`, the server does the paging and the counting. */
  page?: (window: { offset: number; limit: number }) => Params | undefined
}

/** What a request is for. */
export interface Endpoint {
  action: 'index' | 'show' | 'create' | 'update' | 'destroy' | 'scope' | 'method'
  model: string
  id?: Id | undefined
  /** The name of a server scope or method. */
  name?: string | undefined
  args?: unknown[] | undefined
  /** For a read, the attributes that its filter gives one value: `{ post_id: 1 }`. */
  filter: Readonly<Record<string, Value>>
  /** The attributes of the row: as saved, as far as they are known, or as sent for a create. */
  values: Readonly<Record<string, unknown>>
}

type HeaderValues = Record<string, string>

/** How an API is laid out. */
export interface RestOptions {
  /** That framework's paths, envelopes, paging, errors and CSRF token. Other options override it. */
  style?: 'rails' | 'django' | 'laravel'
  /** A path below the base, with its values escaped. `undefined` keeps the usual one. */
  path?: (endpoint: Endpoint) => string | undefined
  /** Added to every request. */
  headers?: HeaderValues | (() => HeaderValues | Promise<HeaderValues>)
  /** How filters, order and paging are written in a URL. */
  query?: QuerySerializers
  /** The root key of each model that has one: `{ todos: 'todo' }`. */
  root?: Record<string, string>
  /** Makes the body of a create or an update. */
  wrap?: (values: object, endpoint: Endpoint) => unknown
  /** Finds the row, the rows or the method's value in a body. */
  unwrap?: (body: unknown, endpoint: Endpoint) => unknown
  /** Finds the number of all rows. By default, `X-Total-Count` or the body's paging. */
  total?: (body: unknown, response: Response) => number | undefined
  /** Finds the URL of the next page. By default, the header `Link` or the body's paging. */
  next?: (body: unknown, response: Response) => string | null | undefined
  /** How long a request may take, in milliseconds. By default, 30,000. */
  timeout?: number
  /** Used in place of the global `fetch`. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>
}
