import {
  BUTTON,
  component,
  FORM,
  H1,
  INPUT,
  LABEL,
  observable,
  SPAN,
  type TagElement,
  TEXTAREA,
} from 'rubellite'
import { current_route, Link, type Transition } from 'rubellite/router'
import { mail } from './stores.js'

const draft = observable({ is_unsent: false })

export function confirm_leaving(t: Transition) {
  if (draft.is_unsent && !confirm('Discard this message?')) t.cancel()
}

/** Closing the tab is no transition: only the browser can ask about that. */
function confirm_closing(event: BeforeUnloadEvent) {
  if (draft.is_unsent) event.preventDefault()
}

export const Compose = component('Compose')
  .params({ to: { type: String, default: '' }, subject: { type: String, default: '' } })
  .state({ to: ({ params }) => params.to, subject: ({ params }) => params.subject, body: '' })
  .after_mount(() => {
    addEventListener('beforeunload', confirm_closing)
    return () => {
      removeEventListener('beforeunload', confirm_closing)
      draft.is_unsent = false
    }
  })
  .render(({ params, state }) => {
    const { navigate } = current_route()
    function send() {
      draft.is_unsent = false
      const id = mail.send(state.to, state.subject, state.body)
      navigate(`/folders/sent/${id}`, { replace: true })
    }
    const field = (caption: string, control: TagElement) =>
      LABEL.field(SPAN.caption(caption), control)
    return FORM.page
      .stack(
        { id: 'compose' },
        H1('New message'),
        field('To', INPUT({ required: true, autofocus: !params.to }).bind(state, 'to')),
        field('Subject', INPUT({ required: true }).bind(state, 'subject')),
        field('Message', TEXTAREA({ rows: 9, autofocus: !!params.to }).bind(state, 'body')),
      )
      .on('input', () => {
        draft.is_unsent = true
      })
      .on('submit', send, { prevent: true })
  })

export const ComposeToolbar = component('ComposeToolbar').render(() => [
  BUTTON.primary({ form: 'compose' }, 'Send'),
  Link('/', 'Discard'),
])
