import { matchRoutes } from 'react-router'
import { route } from '../../src/router/routes/builders.ts'
import { canonicalPath } from '../../src/router/routes/segments.ts'
import { buildTable, matchPath } from '../../src/router/routes/table.ts'

/** 199 areas of five routes each, four plain pages and a `*`. */
const routes = [
  ...Array.from({ length: 199 }, (_, area) => ({
    path: `area${area}`,
    children: [{ path: 'new' }, { path: ':id', children: [{ path: 'edit' }, { path: 'files/*' }] }],
  })),
  ...['about', 'help', 'terms', 'contact', '*'].map((path) => ({ path })),
]

/** URLs from all over the table, each with the path and the id that it must give. */
export const cases = [
  ['/area0/new', 'new undefined'],
  ['/area50/42', ':id 42'],
  ['/area100/caf%C3%A9/edit', 'edit café'],
  ['/area198/7/files/a/b.txt', 'files/* 7'],
  ['/contact', 'contact undefined'],
  ['/no/such/page', '* undefined'],
]

const declare = ({ path, children = [] }) => route(path, children.map(declare))
const table = buildTable(routes.map(declare))

export const contenders = {
  Rubellite(url) {
    const { nodes, params } = matchPath(table, canonicalPath(url))
    return `${nodes.at(-1).path} ${params.id}`
  },
  // Its public function flattens and ranks the routes at each call.
  matchRoutes(url) {
    const { route, params } = matchRoutes(routes, url).at(-1)
    return `${route.path} ${params.id}`
  },
}
