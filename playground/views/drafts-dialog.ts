import { A, BUTTON, component, DIV, LI, P, SMALL, STRONG, typed, UL } from 'rubellite'
import { type Draft, listDrafts } from '../documents/drafts.js'
import { workspace } from '../documents/workspace.js'
import { textOf } from '../program/files.js'
import { DeleteButton, Dialog } from './parts.js'

const BLANK = `import { H1, mount } from 'rubellite'

mount(H1('Hello'), '#app')
`

function summaryOf({ id, files, saved_at, fault }: Draft): string {
  if (fault) return `It ${fault}. Open it to see its stored text.`
  const time = new Date(saved_at).toLocaleString(undefined, {
    dateStyle: 'medium',
    timeStyle: 'short',
  })
  const lines = textOf(files).trimEnd().split('\n').length
  return `${time} · ${lines} line${lines > 1 ? 's' : ''}${id === workspace.draftId ? ' · open' : ''}`
}

const DraftRow = component('DraftRow')
  .param('draft', typed<Draft>())
  .fires('open')
  .fires('delete')
  .render(({ params: { draft }, fire }) =>
    LI.row(
      A.grow({ href: `#draft=${draft.id}` }, STRONG(draft.title), SMALL(summaryOf(draft))).on(
        'click',
        () => fire('open'),
      ),
      DeleteButton().on('delete', () => fire('delete')),
    ),
  )

export const DraftsDialog = component('DraftsDialog')
  .fires('close')
  .state('drafts', () => listDrafts())
  .render(({ state, fire }) =>
    Dialog(
      { title: 'Drafts' },
      P('Editing a step or a shared link starts a draft, which this browser keeps.'),
      UL.drafts(
        state.drafts.map((draft) =>
          DraftRow({ draft, key: draft.id })
            .on('open', () => fire('close'))
            .on('delete', () => {
              workspace.deleteDraft(draft.id)
              state.drafts = listDrafts()
            }),
        ),
      ),
      DIV.row.end(
        BUTTON.primary('New draft').on('click', () => {
          workspace.startDraft('Untitled', BLANK)
          fire('close')
        }),
      ),
    ).on('close', () => fire('close')),
  )
