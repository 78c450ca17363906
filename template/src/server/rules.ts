import { implement, type Policy } from 'rubellite/server'
import { User } from '../models/user.js'

/** The default export of each file in policies/. A model without one has no table. */
export const policies = Object.values(
  import.meta.glob<Policy>(['./policies/*.ts', '!**/*.test.ts'], {
    eager: true,
    import: 'default',
  }),
)

/** The server's side of models and operations: scopes, methods, hooks and steps. */
export const implementations = [
  implement(User).scope('signed_in', ({ acting_user }) =>
    User.where({ id: acting_user?.id ?? [] }),
  ),
]
