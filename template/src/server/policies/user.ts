import { policy } from 'rubellite/server'
import { User } from '../../models/user.js'

export default policy(User).allow_read(({ acting_user }) => ({ id: acting_user.id }))
