import { model } from 'rubellite/data'

export const USERNAME = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.-]{0,39}$/u
export const USERNAME_RULE = 'must be up to 40 letters, digits, dots, dashes and underscores'

const TO_USER = { references: 'user', on_delete: 'cascade' } as const
const TO_ARTICLE = { references: 'articles', on_delete: 'cascade' } as const

/** Better Auth makes this table and its rows. `name` is the username. */
export class User extends model('user', { id: String })
  .attribute('name', String, { unique: true })
  .attribute('email', String, { max: 254 })
  .attribute('image', String, { default: null, max: 2000 })
  .attribute('bio', String, { default: '', max: 1000 })
  .validate(({ name }) => USERNAME.test(name), USERNAME_RULE, { attribute: 'name' })
  .server_scope('signed_in') {
  get articles() {
    return this.has_many(Article, 'author_id')
  }
  get follows() {
    return this.has_many(Follow, 'user_id')
  }
}

export class Article extends model('articles')
  .attribute('slug', String, { default: null, unique: true })
  .attribute('title', String, { min: 1, max: 200 })
  .attribute('description', String, { min: 1, max: 500 })
  .attribute('body', String, { min: 1, max: 20_000 })
  .attribute('tags', [String], { default: [], max: 10 })
  .attribute('author_id', String, TO_USER)
  .attribute('created_at', Date, { optional: true })
  .validate(({ title }) => /\S/.test(title), 'must not be blank', { attribute: 'title' })
  .validate(
    ({ tags }) => tags.every((tag) => /^.{1,40}$/u.test(tag)),
    'must be 1 to 40 characters each',
    { attribute: 'tags' },
  )
  .server_scope('tagged', String)
  .server_scope('favorited_by', String) {
  get author() {
    return this.belongs_to(User, 'author_id')
  }
  get comments() {
    return this.has_many(Comment, 'article_id')
  }
  get favorites() {
    return this.has_many(Favorite, 'article_id')
  }
}

/** The server keeps one of these for each tag of each article, to search and count by. */
export class Tag extends model('tags')
  .attribute('name', String, { index: true })
  .attribute('article_id', Number, TO_ARTICLE)
  .server_scope('popular') {}

export class Comment extends model('comments')
  .attribute('body', String, { min: 1, max: 5000 })
  .attribute('article_id', Number, TO_ARTICLE)
  .attribute('author_id', String, TO_USER)
  .attribute('created_at', Date, { optional: true }) {
  get author() {
    return this.belongs_to(User, 'author_id')
  }
}

export class Favorite extends model('favorites')
  .attribute('user_id', String, TO_USER)
  .attribute('article_id', Number, TO_ARTICLE)
  .index('user_id', 'article_id', { unique: true }) {}

export class Follow extends model('follows')
  .attribute('user_id', String, TO_USER)
  .attribute('author_id', String, TO_USER)
  .index('user_id', 'author_id', { unique: true }) {}
