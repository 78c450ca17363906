import { BUTTON, component, SPAN } from 'rubellite'
import { Icon } from '../views/icon.js'

export const CopyButton = component('CopyButton')
  .state('label', 'Copy')
  .def('copy', async ({ state, dom_node, after }) => {
    const code = dom_node()?.closest('.sample')?.querySelector('code')
    if (!code) return
    try {
      await navigator.clipboard.writeText(code.textContent)
      state.label = 'Copied'
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      getSelection()?.selectAllChildren(code)
      state.label = 'Selected'
    }
    after(2000, () => {
      state.label = 'Copy'
    })
  })
  .render(({ state, copy }) =>
    BUTTON(
      Icon(state.label === 'Copy' ? 'copy' : 'check'),
      SPAN({ aria: { live: 'polite' } }, state.label),
    ).on('click', copy),
  )
