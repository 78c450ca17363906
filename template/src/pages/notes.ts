import {
  BUTTON,
  component,
  each,
  FORM,
  H1,
  Head,
  INPUT,
  LABEL,
  LI,
  P,
  SECTION,
  SPAN,
  TITLE,
  UL,
} from 'rubellite'
import type { Outcome } from 'rubellite/data'
import { Note } from '../models/note.js'
import { User } from '../models/user.js'

export const Notes = component('Notes')
  .param('user', User)
  .state({ text: '', problem: '' })
  .def('report', ({ state }, { success, message }: Outcome) => {
    state.problem = success ? '' : `That was not saved: ${message}`
  })
  .def('add', async ({ params, state, report }) => {
    const { text } = state
    state.text = ''
    const outcome = await Note.create({ text: text.trim(), user_id: params.user.id })
    if (!outcome.success) state.text ||= text
    report(outcome)
  })
  .render(SECTION, ({ state, add, report }) => {
    // The policy leaves only this user's notes, and the server pushes each change to them.
    const notes = Note.order({ id: 'desc' })
    return [
      Head(TITLE('Your notes · My app')),
      H1('Your notes'),
      FORM.row(
        INPUT({ aria: { label: 'New note' }, placeholder: 'Write a note', required: true }).bind(
          state,
          'text',
        ),
        BUTTON('Add'),
      ).on('submit', add, { prevent: true }),
      P.problem({ role: 'alert' }, state.problem),
      UL.notes(
        each(notes, (note) =>
          LI.row(
            LABEL.row(
              INPUT({ type: 'checkbox' })
                .bind(note, 'done')
                .on('change', () => note.save().then(report)),
              SPAN(note.text),
            ),
            BUTTON.quiet('Delete').on('click', () => note.destroy().then(report)),
          ),
        ),
      ),
      notes.length === 0 && P.muted('Nothing here yet.'),
    ]
  })
