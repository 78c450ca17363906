import { BUTTON, component, DIV, INPUT, P } from 'rubellite'
import { encodeShared, MAX_SHARED_LENGTH } from '../documents/share-link.js'
import { workspace } from '../documents/workspace.js'
import { type Files, textOf } from '../program/files.js'
import { Dialog } from './parts.js'

export const CopyButton = component('CopyButton')
  .param('text', String)
  .state('outcome', '')
  .def('copy', async ({ params, state, after }) => {
    try {
      await navigator.clipboard.writeText(params.text)
      state.outcome = 'Copied'
    } catch {
      state.outcome = 'Select it and copy it by hand'
    }
    after(3000, () => (state.outcome = ''))
  })
  .render(({ state, children, copy }) =>
    BUTTON({ aria: { live: 'polite' } }, state.outcome || children).on('click', copy),
  )

function ShareLink(files: Files) {
  const link = new URL(`#code=${encodeShared(files)}`, location.href).href
  return [
    P('The link holds the code itself, so nothing is uploaded. Later edits need a new link.'),
    DIV.row(
      INPUT.grow({ value: link, readonly: true, autofocus: true, aria: { label: 'Link' } }).on(
        'focus',
        ({ currentTarget }) => currentTarget.select(),
      ),
      CopyButton({ text: link }, 'Copy link'),
    ),
  ]
}

export const ShareDialog = component('ShareDialog')
  .fires('close')
  .render(({ fire }) =>
    Dialog(
      { title: 'Share' },
      textOf(workspace.files).length > MAX_SHARED_LENGTH
        ? P(`A link holds up to ${MAX_SHARED_LENGTH.toLocaleString('en')} characters of code.`)
        : ShareLink(workspace.files),
    ).on('close', () => fire('close')),
  )
