import { ARTICLE, BUTTON, component, DIV, H2, P, SPAN } from 'rubellite'
import { current_route, Link } from 'rubellite/router'
import { mail } from './stores.js'

const MOMENT = new Intl.DateTimeFormat('en', { dateStyle: 'long', timeStyle: 'short' })

export const NoMessage = component('NoMessage').render(DIV.reader.empty, () =>
  P.muted('Pick a message to read it.'),
)

export const MessageView = component('MessageView')
  .params({ id: Number })
  .computed('message', ({ params }) => mail.find(params.id))
  .after_mount(({ state: { message } }) => {
    if (message) message.unread = false
  })
  .render(ARTICLE.reader, ({ state: { message } }) => {
    if (!message) return H2('No such message')
    const { navigate } = current_route()
    const { contact, subject, body, date } = message
    return [
      H2(subject),
      DIV.person(
        SPAN.avatar({ aria: { hidden: true } }, contact[0]),
        DIV(P(contact), P.muted(MOMENT.format(date))),
      ),
      P.body(body),
      DIV.row(
        Link(
          { path: '/compose', query: { to: contact, subject: `Re: ${subject}` } },
          { class: 'button' },
          'Reply',
        ),
        message.folder !== 'archive' &&
          BUTTON('Archive').on('click', () => {
            message.folder = 'archive'
            navigate('..')
          }),
      ),
    ]
  })
