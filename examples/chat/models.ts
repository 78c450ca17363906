// Both the browser and the server import this file.
import { live, model, server_op } from 'rubellite/data'

export const HOME = '/examples/chat/'
export const link = live(`${HOME}rubellite`)

export class User extends model('users').attribute('name', String, { min: 1, max: 24 }) {
  get memberships() {
    return this.has_many(Membership, 'user_id')
  }
}

export class Session extends model('sessions')
  .attribute('token', String)
  .attribute('user_id', Number) {
  get user() {
    return this.belongs_to(User, 'user_id')
  }
}

export class Room extends model('rooms')
  .attribute('name', String, { min: 1, max: 24 })
  .attribute('private', Boolean, { default: false })
  .attribute('founder_id', Number) {
  get messages() {
    return this.has_many(Message, 'room_id')
  }
  get memberships() {
    return this.has_many(Membership, 'room_id')
  }
}

export class Membership extends model('memberships')
  .attribute('room_id', Number)
  .attribute('user_id', Number) {
  get room() {
    return this.belongs_to(Room, 'room_id')
  }
  get user() {
    return this.belongs_to(User, 'user_id')
  }
}

export class Message extends model('messages')
  .attribute('text', String, { min: 1, max: 10_000 })
  .attribute('room_id', Number)
  .attribute('author_id', Number)
  .attribute('sent_at', Date, { default_from: () => new Date() }) {
  get author() {
    return this.belongs_to(User, 'author_id')
  }
}

export const Typing = server_op('Typing').param('room_id', Number).outbound('user_id', Number)
