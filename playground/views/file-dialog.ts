import { BUTTON, component, DIV, FORM, INPUT, P } from 'rubellite'
import { workspace } from '../documents/workspace.js'
import { faultInName, isStyleSheet } from '../program/files.js'
import { filesChanged } from '../session.js'
import { DeleteButton, Dialog } from './parts.js'

function firstText(name: string): string {
  return isStyleSheet(name)
    ? `/* To use it in main.ts: import './${name}' */\n`
    : `// To use it in main.ts: import { … } from './${name.replace(/ts$/, 'js')}'\n`
}

/** The name that was meant: `./views\card` is `views/card.ts`. */
function tidy(typed: string): string {
  const name = typed
    .trim()
    .normalize()
    .replaceAll('\\', '/')
    .replace(/^\.?\//, '')
  return /\.\w+$/.test(name) ? name : `${name}.ts`
}

/** Names a new file, or renames or deletes the one that shows. */
export const FileDialog = component('FileDialog')
  .param('is_new', Boolean)
  .fires('close')
  .state('name', ({ params }) => (params.is_new ? '' : workspace.file))
  .state('fault', '')
  .def('finish', ({ fire }) => {
    filesChanged()
    fire('close')
  })
  .def('submit', ({ params, state, finish }) => {
    const name = tidy(state.name)
    const others = Object.keys(workspace.files).filter(
      (one) => params.is_new || one !== workspace.file,
    )
    state.fault = faultInName(name, others) ?? ''
    if (state.fault) return
    if (params.is_new) workspace.addFile(name, firstText(name))
    else workspace.renameFile(name)
    finish()
  })
  // After Back, the file is another program's.
  .after_mount(({ fire }) => {
    const close = () => fire('close')
    addEventListener('hashchange', close)
    return () => removeEventListener('hashchange', close)
  })
  .render(({ params, state, fire, submit, finish }) =>
    Dialog(
      { title: params.is_new ? 'New file' : 'Rename or delete' },
      FORM.row(
        INPUT.grow({
          autofocus: true,
          placeholder: 'card.ts or style.css',
          spellcheck: false,
          autocapitalize: 'off',
          aria: { label: 'File name' },
        }).bind(state, 'name'),
        BUTTON.primary(params.is_new ? 'Add' : 'Rename'),
        !params.is_new &&
          DeleteButton().on('delete', () => {
            workspace.deleteFile()
            finish()
          }),
      ).on('submit', submit, { prevent: true }),
      DIV({ role: 'alert' }, state.fault && P.has_errors(state.fault)),
    ).on('close', () => fire('close')),
  )
