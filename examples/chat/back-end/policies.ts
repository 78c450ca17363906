import { is } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { Membership, Message, Room, Session, Typing, User } from '../models.js'

declare module 'rubellite/server' {
  interface Register {
    acting_user: User
  }
}

/** The rooms that are public, and those that the user is in. */
export const rooms_of = (user: User) =>
  Room.where(is.any({ private: false }, { id: user.memberships.map(({ room_id }) => room_id) }))

const room_ids = (user: User) => rooms_of(user).map(({ id }) => id)

export const policies = [
  policy(User).allow_read(() => true),

  policy(Session).allow_read(({ acting_user }) => ({ user_id: acting_user.id }), {
    except: ['token'],
  }),

  policy(Room)
    .allow_read(({ acting_user }) => ({ id: room_ids(acting_user) }))
    .allow_create(({ acting_user, record }) => record.founder_id === acting_user.id),

  policy(Membership)
    .allow_read(({ acting_user }) => ({ room_id: room_ids(acting_user) }))
    .allow_create(
      ({ acting_user, record }) =>
        room_ids(acting_user).includes(record.room_id) ||
        (record.room?.founder_id === acting_user.id && !record.room.memberships.count()),
    )
    .allow_destroy(({ acting_user, record }) => record.user_id === acting_user.id),

  policy(Message)
    .allow_read(({ acting_user }) => ({ room_id: room_ids(acting_user) }))
    .allow_create(
      ({ acting_user, record }) =>
        record.author_id === acting_user.id && room_ids(acting_user).includes(record.room_id),
      { except: ['sent_at'] },
    )
    .allow_destroy(({ acting_user, record }) => record.author_id === acting_user.id),
]

export const typing = implement(Typing)
  .allow(({ acting_user, params }) => room_ids(acting_user).includes(params.room_id))
  .step(({ acting_user, set }) => set('user_id', acting_user.id))
  .dispatch_to(({ params }) => Room.find(params.room_id))
