import { BUTTON, component, DIV, INPUT, LABEL, P, TEXTAREA } from 'rubellite'
import { workspace } from '../documents/workspace.js'
import type { convertHtml } from '../paste/convert.js'
import { decodeFile, MAX_MARKUP_LENGTH } from '../paste/decode.js'
import { Dialog } from './parts.js'
import { CopyButton } from './share-dialog.js'

/** No encoding takes more for one character. A longer file is read just far enough to be refused. */
const MAX_BYTES = 4 * (MAX_MARKUP_LENGTH + 1)

/** Copying part of a rendered page gives its markup beside its plain text. */
function markupIn(clipboard: DataTransfer | null): string | undefined {
  const isSource = /<[a-z!]/i.test(clipboard?.getData('text/plain') ?? '')
  return isSource ? undefined : clipboard?.getData('text/html')
}

export const PasteDialog = component('PasteDialog')
  .fires('close')
  .state('markup', '')
  .state('note', '')
  // The markup that is to be taken as HTML, whatever it looks like.
  .state('forced', '')
  .state('converter', null as { convertHtml: typeof convertHtml } | null)
  .computed('result', ({ state: { markup, forced, converter } }) => {
    const result = markup.trim() ? converter?.convertHtml(markup, markup === forced) : {}
    return { code: '', fault: '', canForce: false, ...result }
  })
  .after_mount(({ state }) => {
    import('../paste/convert.js').then(
      ({ convertHtml }) => (state.converter = { convertHtml }),
      (error) => (state.note = `The converter did not load. ${error}`),
    )
  })
  .def('read', async ({ state }, file: File | undefined) => {
    if (!file) return
    try {
      const { text, note = '' } = decodeFile(
        new Uint8Array(await file.slice(0, MAX_BYTES).arrayBuffer()),
      )
      Object.assign(state, { markup: text, note: text.trim() ? note : `${file.name} is empty.` })
    } catch {
      state.note = `${file.name} could not be read.`
    }
  })
  .render(({ state, fire, read }) =>
    Dialog(
      { title: 'Paste HTML' },
      DIV.converter(
        LABEL(
          'JSX, HTML or SVG',
          TEXTAREA({
            autofocus: true,
            spellcheck: false,
            wrap: 'off',
            placeholder: '<p>A fragment or a whole page',
          })
            .bind(state, 'markup')
            .on('change', () => (state.note = ''))
            .on('paste', (event) => {
              const markup = !state.markup && markupIn(event.clipboardData)
              if (!markup) return
              event.preventDefault()
              state.markup = markup
            }),
        ),
        LABEL('Rubellite', TEXTAREA({ value: state.result.code, readonly: true, wrap: 'off' })),
      ),
      P.has_errors({ role: 'status' }, state.result.fault || state.note),
      DIV.row(
        INPUT.grow({
          type: 'file',
          accept: '.html,.htm,.xhtml,.svg,.jsx,.tsx,.txt',
          aria: { label: 'Or choose a file' },
        }).on('change', ({ currentTarget }) => read(currentTarget.files?.[0])),
        state.result.canForce &&
          BUTTON('Convert it as plain HTML').on('click', () => (state.forced = state.markup)),
        state.result.code && CopyButton({ text: state.result.code }, 'Copy code'),
        BUTTON.primary({ disabled: !state.result.code }, 'Open as a new draft').on('click', () => {
          workspace.startDraft('Pasted HTML', state.result.code)
          fire('close')
        }),
      ),
    ).on('close', () => fire('close')),
  )
