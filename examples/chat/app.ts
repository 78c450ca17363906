import { BUTTON, component, DIV, FORM, H2, INPUT, P, SECTION } from 'rubellite'
import { Conversation } from './conversation.js'
import { HOME, Room, Session, User } from './models.js'
import { avatar } from './parts.js'
import { Sidebar } from './sidebar.js'

const sign_in_form = { method: 'post', action: `${HOME}sign-in` } as const

const SignIn = component('SignIn').render(SECTION.card.welcome, () => [
  H2('Who are you?'),
  P.muted('There are no passwords in this demo. Ada and Ben share a room that Cleo cannot see.'),
  FORM.row(
    sign_in_form,
    ['Ada', 'Ben', 'Cleo'].map((name) =>
      BUTTON.person({ name: 'name', value: name }, avatar(name), name),
    ),
  ),
  FORM.row(
    sign_in_form,
    INPUT.grow({
      name: 'name',
      required: true,
      maxlength: 24,
      placeholder: 'Or another name',
      aria: { label: 'Name' },
    }),
    BUTTON.primary('Sign in'),
  ),
])

const Chat = component('Chat')
  .params({ me: User })
  .state({ chosen: null as Room | null })
  .render(DIV.chat, ({ params: { me }, state }) => {
    // A room that goes out of sight reads as destroyed.
    const room = state.chosen && !state.chosen.destroyed ? state.chosen : Room.first()
    return [
      Sidebar({ me, current: room }).on('choose', (chosen) => {
        state.chosen = chosen
      }),
      room && Conversation({ key: room.id, me, room }),
    ]
  })

export const App = component('App')
  .while_loading(() => P.muted('Loading…'))
  .rescue((_, __, retry) =>
    P.notice('The chat could not be loaded. ', BUTTON('Try again').on('click', retry)),
  )
  .render(() => {
    // The policy shows a user their own sessions alone.
    const me = Session.first()?.user
    return me ? Chat({ me }) : SignIn()
  })
