import { model } from 'rubellite/data'
import { policy } from 'rubellite/server'

export class User extends model('users')
  .attribute('name', String)
  .attribute('admin', Boolean, { default: false }) {
  get notes() {
    return this.has_many(Note, 'owner_id')
  }
}

export class Note extends model('notes')
  .attribute('title', String, { min: 1 })
  .attribute('body', String, { default: '' })
  .attribute('shared', Boolean, { default: false })
  .attribute('owner_id', Number) {
  get owner() {
    return this.belongs_to(User, 'owner_id')
  }
}

const owns = ({ acting_user, record }) => record.owner_id === acting_user.id

/** Owners see and change their notes. Others see the shared ones, without their body. */
export const notes = policy(Note)
  .allow_read(({ acting_user }) => ({ owner_id: acting_user.id }))
  .allow_read(() => ({ shared: true }), { except: ['body'] })
  .allow_change(owns)

export const users = policy(User).allow_read(() => true, { only: ['name'] })

export const titles = () => Note.all().map(({ title }) => title)
