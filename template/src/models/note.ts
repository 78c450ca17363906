import { model } from 'rubellite/data'

export class Note extends model('notes')
  .attribute('text', String, { min: 1, max: 500 })
  .attribute('done', Boolean, { default: false })
  .attribute('user_id', String, { references: 'user', on_delete: 'cascade' }) {}
