import { BUTTON, type Child, component, DIV, INPUT, SECTION, SPAN } from 'rubellite'
import { workspace } from '../documents/workspace.js'
import { typeCheck } from '../language/client.js'
import { editor, runNow, screen } from '../session.js'
import { holding, Icon } from './parts.js'

function TypeStatus(): Child {
  const { status, problems } = typeCheck
  if (status === 'loading') return SPAN('Loading types…')
  if (status === 'down') return SPAN('Types did not load')
  if (!problems) return SPAN('No type errors')
  return BUTTON.link
    .has_errors(`${problems} type error${problems > 1 ? 's' : ''}`)
    .on('click', () => editor.showProblems())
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
      BUTTON.quiet({ title: 'Run again (Ctrl or ⌘ + Enter)' }, Icon('run'), 'Run').on(
        'click',
        () => {
          screen.pane = 'Result'
          runNow()
        },
      ),
    ),
    DIV.editor({ ref: holding(editor.node) }),
    DIV.status(TypeStatus, SPAN.label({ id: 'editor-keys' }, 'Esc, then Tab, leaves the editor')),
  ),
)
