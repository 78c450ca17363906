import { policy } from 'rubellite/server'
import { Note } from '../../models/note.js'

export default policy(Note)
  .allow_read(({ acting_user }) => ({ user_id: acting_user.id }))
  .allow_change(({ acting_user, record }) => record.user_id === acting_user.id)
