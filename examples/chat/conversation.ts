import {
  ARTICLE,
  BUTTON,
  component,
  DIV,
  each,
  FORM,
  H2,
  HEADER,
  INPUT,
  P,
  SECTION,
  SMALL,
  STRONG,
  TIME,
} from 'rubellite'
import { is } from 'rubellite/data'
import { Membership, Message, Room, Typing, User } from './models.js'
import { avatar } from './parts.js'

const NOTICE_LASTS = 3000
const PAGE = 50

const InRoom = component('InRoom').params({ me: User, room: Room })

const Members = component('Members', InRoom).render(DIV.row.members, ({ params: { me, room } }) => {
  const ids = room.memberships.map(({ user_id }) => user_id)
  const own = [...room.memberships].find(({ user_id }) => user_id === me.id)
  return [
    SMALL.muted.grow(room.memberships.map(({ user }) => user?.name).join(', ')),
    User.where({ id: is.not(ids) })
      .order('name')
      .limit(3)
      .map((user) =>
        BUTTON.quiet({ key: user.id }, `Invite ${user.name}`).on('click', () =>
          Membership.create({ room_id: room.id, user_id: user.id }),
        ),
      ),
    BUTTON.quiet('Leave').on('click', () => own?.destroy()),
  ]
})

const TypingNotice = component('TypingNotice', InRoom)
  .state({ typists: [] as number[] })
  .receives(Typing, ({ params, state, after }, { room_id, user_id }) => {
    if (room_id !== params.room.id || user_id === params.me.id) return
    state.typists.push(user_id)
    after(NOTICE_LASTS, () => state.typists.shift())
  })
  .while_loading(() => P.typing())
  .render(P.typing.muted, ({ state }) => {
    const names = [...new Set(state.typists)].map((id) => User.find(id)?.name)
    return names.length > 0 && `${names.join(' and ')} ${names.length > 1 ? 'are' : 'is'} typing…`
  })

const Composer = component('Composer', InRoom)
  .state({ text: '', problem: '', unsent: null as Message | null, told_at: 0 })
  .def('tell', ({ params, state }) => {
    if (Date.now() - state.told_at < NOTICE_LASTS / 2) return
    state.told_at = Date.now()
    // A notice that is lost does no harm.
    Typing.run({ room_id: params.room.id }).catch(() => {})
  })
  .def('send', async ({ params: { me, room }, state }) => {
    const { text, unsent } = state
    // The same record again, so that a message whose answer was lost is not sent twice.
    const message =
      unsent?.text === text ? unsent : new Message({ text, room_id: room.id, author_id: me.id })
    Object.assign(state, { text: '', problem: '', unsent: null })
    const outcome = await message.save()
    if (outcome.success) return
    Object.assign(state, {
      text: `${text} ${state.text}`.trim(),
      problem: outcome.message,
      unsent: message,
    })
  })
  .render(({ params, state, tell, send }) =>
    FORM.row
      .composer(
        INPUT.grow({
          placeholder: `Message ${params.room.name}`,
          autocomplete: 'off',
          aria: { label: 'Message' },
        })
          .bind(state, 'text')
          .on('input', tell),
        BUTTON.primary({ disabled: !state.text.trim() }, 'Send'),
        state.problem && P.error({ role: 'alert' }, state.problem),
      )
      .on('submit', send, { prevent: true }),
  )

const bubble = (message: Message, me: User) =>
  ARTICLE.message(
    avatar(message.author?.name ?? ''),
    DIV.grow(
      STRONG(message.author?.name),
      TIME.muted(
        { datetime: message.sent_at.toJSON() },
        message.sent_at.toLocaleTimeString(undefined, { timeStyle: 'short' }),
      ),
      P.text(message.text),
    ),
    message.author_id === me.id &&
      BUTTON.quiet({ aria: { label: 'Delete message' } }, '×').on('click', () => message.destroy()),
  )

const Messages = component('Messages', InRoom)
  .state({ size: PAGE })
  .while_loading(() => DIV.messages(P.empty.muted('Loading…')))
  .render(DIV.messages, ({ params: { me, room }, state }) => {
    const newest = room.messages.order({ id: 'desc' }).limit(state.size)
    return DIV(
      { role: 'log' },
      !newest.length && P.empty.muted('Nothing has been said here yet.'),
      newest.length === state.size &&
        BUTTON.quiet('Show earlier messages').on('click', () => {
          state.size += PAGE
        }),
      each([...newest].reverse(), (message) => bubble(message, me)),
    )
  })

export const Conversation = component('Conversation', InRoom).render(
  SECTION.conversation,
  ({ params: { me, room } }) => [
    HEADER.row(
      H2(room.name),
      room.private
        ? Members({ me, room }).while_loading(() => null)
        : SMALL.muted('Open to everyone'),
    ),
    Messages({ me, room }),
    TypingNotice({ me, room }),
    Composer({ me, room }),
  ],
)
