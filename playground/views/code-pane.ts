import { BUTTON, type Child, component, DIV, INPUT, SECTION, SPAN } from 'rubellite'
import { workspace } from '../documents/workspace.js'
import { typeCheck } from '../language/client.js'
import { editor, runNow, screen, showFile } from '../session.js'
import { DownloadButton } from './download-button.js'
import { FileBar } from './file-bar.js'
import { holding, Icon } from './parts.js'

/** Those of this file, or else of the first file that has any. */
function showProblems(): void {
  const names = [workspace.file, ...Object.keys(workspace.files)]
  showFile(names.find((name) => typeCheck.problems[name]) ?? workspace.file)
  editor.showProblems()
}

function TypeStatus(): Child {
  const { status } = typeCheck
  const problems = Object.values(typeCheck.problems).reduce((sum, count) => sum + count, 0)
  if (status === 'loading') return SPAN('Loading types…')
  if (status === 'checking') return SPAN('Checking types…')
  if (status === 'down') return SPAN('Types did not load')
  if (!problems) return SPAN('No type errors')
  return BUTTON.link
    .has_errors(`${problems} type error${problems > 1 ? 's' : ''}`)
    .on('click', showProblems)
}

function SaveStatus(): Child {
  if (!workspace.draftId) return null
  return workspace.isSaved ? SPAN.chip('Saved draft') : SPAN.chip.has_errors('Not saved')
}

const Title = () =>
  INPUT.title({ defaultValue: workspace.title, key: workspace.title, aria: { label: 'Title' } })
    .on(
      'blur',
      ({ currentTarget: { value } }) => value !== workspace.title && workspace.rename(value),
    )
    .on('enter', ({ currentTarget }) => currentTarget.blur())

export const CodePane = component('CodePane').render(() =>
  SECTION.pane.code_pane(
    { aria: { label: 'Editor' } },
    DIV.bar(
      Title,
      SaveStatus,
      DownloadButton(),
      BUTTON.quiet({ title: 'Run again (Ctrl or ⌘ + Enter)' }, Icon('run'), 'Run').on(
        'click',
        () => {
          screen.pane = 'Result'
          runNow()
        },
      ),
    ),
    FileBar(),
    DIV.editor({ ref: holding(editor.node) }),
    DIV.status(TypeStatus, SPAN.label({ id: 'editor-keys' }, 'Esc, then Tab, leaves the editor')),
  ),
)
