import { model } from 'rubellite/data'

/** Better Auth makes this table and its rows. Attributes that you add here become columns. */
export class User extends model('user', { id: String })
  .attribute('name', String)
  .attribute('email', String)
  .server_scope('signed_in') {}
