import {
  ASIDE,
  BUTTON,
  component,
  DIV,
  each,
  FORM,
  H2,
  INPUT,
  LABEL,
  NAV,
  P,
  SMALL,
  SPAN,
  STRONG,
} from 'rubellite'
import { HOME, link, Membership, Room, User } from './models.js'
import { avatar } from './parts.js'

const STATUS = { connecting: 'Connecting…', live: 'Live', offline: 'Offline' }

const NewRoom = component('NewRoom')
  .params({ me: User })
  .fires('made', Room)
  .state({ draft: () => new Room() })
  .def('make', async ({ params: { me }, state, fire }) => {
    const room = state.draft
    // The room and its first member are saved in one transaction.
    if (!room.memberships.length) room.memberships.add(new Membership({ user_id: me.id }))
    if (!(await room.update({ founder_id: me.id })).success) return
    state.draft = new Room()
    fire('made', room)
  })
  .render(({ state: { draft }, make }) =>
    FORM.new_room(
      INPUT({ placeholder: 'New room', maxlength: 24, aria: { label: 'New room' } }).bind(
        draft,
        'name',
      ),
      DIV.row.spread(
        LABEL(INPUT({ type: 'checkbox' }).bind(draft, 'private'), ' Private'),
        BUTTON({ disabled: !draft.name.trim() || draft.saving }, 'Create'),
      ),
      draft.errors.base && P.error({ role: 'alert' }, draft.errors.base),
    ).on('submit', make, { prevent: true }),
  )

export const Sidebar = component('Sidebar')
  .params({ me: User, current: { type: Room, allow_nil: true } })
  .fires('choose', Room)
  .render(ASIDE.sidebar, ({ params, fire }) => [
    H2.caption.muted('Rooms'),
    NAV.rooms(
      each(Room.order('name'), (room) =>
        BUTTON.room(
          { aria: { current: room === params.current } },
          SPAN.grow(room.name),
          room.private && SMALL.badge('private'),
        ).on('click', () => fire('choose', room)),
      ),
    ),
    NewRoom({ me: params.me }).on('made', (room) => fire('choose', room)),
    FORM.me(
      { method: 'post', action: `${HOME}sign-out` },
      avatar(params.me.name),
      DIV.grow(STRONG(params.me.name), () =>
        SMALL.status({ class: link.status, role: 'status' }, STATUS[link.status]),
      ),
      BUTTON.quiet('Sign out'),
    ),
  ])
