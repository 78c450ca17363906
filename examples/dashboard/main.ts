import {
  BUTTON,
  component,
  DIV,
  LI,
  mount,
  OL,
  P,
  quiet,
  resource,
  SPAN,
  TABLE,
  TBODY,
  TD,
  TR,
} from 'rubellite'
import { get } from './api.js'
import { Customers } from './customers.js'
import { Failure, Panel, Skeleton } from './panel.js'

const summary = resource((signal) => get('summary', signal))

const Figure = (label: string, value: string) => DIV.card.tight(P.muted(label), P.figure(value))

const Figures = component('Figures').render(DIV.columns.narrow, () => [
  Figure('Revenue', `€${summary.value.revenue.toLocaleString('en')}`),
  Figure('Orders', summary.value.orders.toLocaleString('en')),
  Figure('Subscribers', summary.value.subscribers.toLocaleString('en')),
])

const Sales = component('Sales')
  .load('days', (_, signal) => get('sales', signal))
  .computed('best', ({ state }) => Math.max(...state.days.map((day) => day.orders)))
  .render(OL.chart, ({ state }) =>
    state.days.map(({ day, orders }) =>
      LI(orders, DIV.bar({ style: { height: (120 * orders) / state.best } }), SPAN.muted(day)),
    ),
  )

const Deliveries = component('Deliveries')
  .load('due', (_, signal) => get('deliveries', signal))
  .render(DIV.stack, ({ state, reload, loading }) => [
    TABLE(
      { aria: { busy: loading('due') } },
      TBODY(state.due.map(({ to, minutes }) => TR(TD(to), TD.muted.amount(`in ${minutes} min`)))),
    ),
    BUTTON('Refresh').on('click', () => reload('due')),
  ])

/** The page waits for its figures alone. Each panel inside it loads meanwhile, at its own pace. */
const Dashboard = component('Dashboard')
  .while_loading(Skeleton)
  .rescue(Error, (_, error, retry) => Failure(error, retry))
  .render(DIV.stack, () => [
    Figures(),
    DIV.columns(
      DIV.stack(
        Panel({ title: 'Orders this week' }, Sales()),
        Panel({ title: 'Deliveries' }, Deliveries()),
      ),
      Panel({ title: 'Customers' }, Customers()),
    ),
    P.muted(() => (quiet() ? 'Nothing is loading.' : 'Loading…')),
  ])

mount(Dashboard(), '#app')
