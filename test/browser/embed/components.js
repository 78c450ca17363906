import * as R from './rubellite.js'

export { R }

/** Shared by the copies of this module: the counters that are mounted, and all that ever were. */
window.live ??= []
window.mounts ??= []
window.instances ??= []

export const Counter = R.component('Counter')
  .param('label', String, { default: 'n' })
  .param('step', Number, { default: 1 })
  .state('count', 0)
  .fires('change', Number)
  .after_mount((self) => {
    const { label } = self.params
    live.push(label)
    mounts.push(label)
    instances.push(new WeakRef(self))
    return () => live.splice(live.indexOf(label), 1)
  })
  .render(({ params, state, fire }) =>
    R.BUTTON(params.label, ' ', state.count).on('click', () => {
      state.count += params.step
      fire('change', state.count)
    }),
  )

export const Card = R.component('Card')
  .param('closed', Boolean, { default: false })
  .render(({ params, children }) => R.SECTION(R.B('Card:'), ' ', !params.closed && children))

/** Fails in a child, after something else has rendered. */
export const Fragile = R.component('Fragile')
  .param('fails', Boolean, { default: true })
  .render(({ params }) =>
    R.DIV(Counter({ label: 'inner' }), () => {
      if (params.fails) throw new Error('It broke')
    }),
  )

/** Loads until the test calls `answer` or `refuse`. */
export const Slow = R.component('Slow')
  .load('text', () => new Promise((answer, refuse) => Object.assign(window, { answer, refuse })))
  .render(({ state }) => R.P(state.text))
