import {
  BUTTON,
  component,
  DIV,
  FIELDSET,
  FORM,
  H2,
  INPUT,
  LABEL,
  LEGEND,
  mount,
  OPTGROUP,
  OPTION,
  P,
  PRE,
  SECTION,
  SELECT,
  SPAN,
  TEXTAREA,
} from 'rubellite'
import { EXTRAS, GRINDS, ORIGINS, order, SIZES } from './order.js'

const Field = component('Field')
  .params({ label: String })
  .render(LABEL.field, ({ params, children }) => [SPAN.caption(params.label), children])

const Choices = component('Choices')
  .params({ label: String })
  .render(FIELDSET, ({ params, children }) => [LEGEND.caption(params.label), DIV.row(children)])

/** A field with `value` always shows it, so a handler can rewrite an edit or refuse it. */
const Voucher = component('Voucher').render(() =>
  INPUT({ value: order.voucher, placeholder: 'Up to 6 letters' }).on('change', (event) => {
    const code = event.currentTarget.value.toUpperCase()
    if (/^[A-Z]{0,6}$/.test(code)) order.voucher = code
  }),
)

const OrderForm = component('OrderForm')
  .fires('order')
  .render(({ fire }) =>
    FORM.card(
      H2('Order coffee'),
      DIV.columns.narrow(
        Field({ label: 'Name' }, INPUT({ required: true }).bind(order, 'name')),
        Field({ label: 'Email' }, INPUT({ type: 'email' }).bind(order, 'email')),
        Field({ label: 'Bags' }, INPUT({ type: 'number', min: 1 }).bind(order, 'bags')),
        Field({ label: 'First delivery' }, INPUT({ type: 'date' }).bind(order, 'starts_on')),
        Field({ label: 'Roast' }, INPUT({ type: 'range', min: 1, max: 5 }).bind(order, 'roast')),
        Field({ label: 'Label colour' }, INPUT({ type: 'color' }).bind(order, 'label_colour')),
        Field({ label: 'Grind' }, SELECT(GRINDS.map((name) => OPTION(name))).bind(order, 'grind')),
        Field({ label: 'Voucher' }, Voucher()),
      ),
      Choices(
        { label: 'Size' },
        SIZES.map((value) =>
          LABEL(INPUT({ type: 'radio', name: 'size', value }).bind(order, 'grams'), ` ${value} g`),
        ),
      ),
      Choices(
        { label: 'Extras' },
        EXTRAS.map((value) =>
          LABEL(INPUT({ type: 'checkbox', value }).bind(order, 'extras'), ` ${value}`),
        ),
      ),
      Field(
        { label: 'Origins' },
        SELECT(
          { multiple: true, size: 6 },
          Object.entries(ORIGINS).map(([label, countries]) =>
            OPTGROUP(
              { label },
              countries.map((country) => OPTION(country)),
            ),
          ),
        ).bind(order, 'origins'),
      ),
      Field({ label: 'Note' }, TEXTAREA({ rows: 2 }).bind(order, 'note')),
      LABEL(INPUT({ type: 'checkbox' }).bind(order, 'monthly'), ' Repeat every month'),
      DIV.row(
        BUTTON.primary('Order'),
        BUTTON({ type: 'button' }, 'Fill in').on('click', () => order.fill_in()),
        BUTTON({ type: 'button' }, 'Reset').on('click', () => order.reset()),
      ),
    ).on('submit', () => fire('order'), { prevent: true }),
  )

const App = component('App')
  .state({ thanks: '' })
  .render(DIV.columns, ({ state }) => [
    OrderForm().on('order', () => {
      state.thanks = `Thank you, ${order.name}.`
    }),
    SECTION.card(
      H2('State'),
      PRE(() => JSON.stringify(order, null, 2)),
      state.thanks && P.notice({ role: 'status' }, state.thanks),
    ),
  ])

mount(App(), '#app')
