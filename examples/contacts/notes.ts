import { BUTTON, component, DIV, each, FORM, H3, INPUT, LI, P, SMALL, SPAN, UL } from 'rubellite'
import { Contact, Note } from './models.js'

const note_row = (note: Note) =>
  LI.row(
    SPAN.grow(note.text, note.errors.base && P.error(note.errors.base)),
    SMALL.muted(note.written_at.toLocaleDateString(undefined, { dateStyle: 'medium' })),
    BUTTON({ aria: { label: `Remove ${note.text}` } }, '×').on('click', () => note.destroy()),
  )

export const Notes = component('Notes')
  .params({ contact: Contact })
  .state({ draft: () => new Note() })
  .def('add', async ({ params, state }) => {
    const { success } = await state.draft.update({ contact_id: params.contact.id })
    if (success) state.draft = new Note()
  })
  .while_loading(() => P.notes.muted('Loading notes…'))
  .render(({ params, state, add }) =>
    DIV.notes.stack(
      H3.caption(`Notes (${params.contact.notes.length})`),
      UL.plain(each(params.contact.notes, note_row)),
      FORM.row(
        INPUT.grow({ placeholder: 'Write a note', aria: { label: 'Note' } }).bind(
          state.draft,
          'text',
        ),
        BUTTON({ disabled: !state.draft.text.trim() }, 'Add'),
      ).on('submit', add, { prevent: true }),
      state.draft.errors.base && P.error({ role: 'alert' }, state.draft.errors.base),
    ),
  )
