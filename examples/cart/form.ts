import { component, DIV, LABEL, P, SPAN, ValidationError } from 'rubellite'

/** A base for forms that run an operation, and keep what it refused in `state.errors`. */
export const OperationForm = component('OperationForm')
  .state({ errors: {} as ValidationError['errors'], busy: false })
  .def('submit', async ({ state }, run: () => Promise<unknown>) => {
    state.errors = {}
    state.busy = true
    try {
      await run()
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      state.errors = error.errors
    } finally {
      state.busy = false
    }
  })

/** A labelled field, with its errors below it. */
export const Field = component('Field')
  .params({ label: String, errors: { type: [String], default: [] } })
  .render(DIV.field, ({ params: { label, errors }, children }) => [
    LABEL.field(SPAN.caption(label), children),
    errors.map((message) => P.error({ role: 'alert' }, `${label} ${message}.`)),
  ])
