import { component, DIV, each, INPUT, P, TABLE, TBODY, TD, TR } from 'rubellite'
import { get } from './api.js'

/** Each edit aborts the last search and starts another. The old rows stay until it answers. */
export const Customers = component('Customers')
  .state({ query: '' })
  .load('found', ({ state }, signal) => get('customers', signal, { q: state.query }), {
    keep_previous: true,
  })
  .render(DIV.stack, ({ state, loading }) => [
    INPUT({ type: 'search', placeholder: 'Search by name or city' }).bind(state, 'query'),
    TABLE(
      { aria: { busy: loading('found') } },
      TBODY(
        each(state.found, ({ name, city }) => TR(TD(name), TD.muted.amount(city)), {
          key: ({ id }) => id,
        }),
      ),
    ),
    state.found.length === 0 && P.muted('Nobody matches.'),
  ])
