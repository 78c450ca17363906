import { load } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'
import { Article, Comment, Favorite, Follow, Tag, User } from '../models.js'

const PUBLIC = { anonymous: true } as const
const EMAIL = /^[\w+'-]+(\.[\w+'-]+)*@([a-z\d][a-z\d-]*\.)+[a-z]{2,}$/

export const policies = [
  policy(User)
    .allow_read(() => true, { ...PUBLIC, except: ['email'] })
    .allow_read(({ acting_user }) => ({ id: acting_user.id }))
    .allow_update(({ acting_user, record }) => record.id === acting_user.id),
  policy(Article)
    .allow_read(() => true, PUBLIC)
    .allow_change(({ acting_user, record }) => record.author_id === acting_user.id, {
      except: ['slug', 'created_at'],
    }),
  policy(Comment)
    .allow_read(() => true, PUBLIC)
    .allow_change(({ acting_user, record }) => record.author_id === acting_user.id, {
      except: ['created_at'],
    }),
  policy(Favorite)
    .allow_read(() => true, PUBLIC)
    .allow_change(({ acting_user, record }) => record.user_id === acting_user.id),
  policy(Follow)
    .allow_read(({ acting_user }) => ({ user_id: acting_user.id }))
    .allow_change(({ acting_user, record }) => record.user_id === acting_user.id),
  policy(Tag).allow_read(() => true, PUBLIC),
]

async function free_slug(title: string): Promise<string> {
  const slug =
    title
      .toLowerCase()
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu)
      ?.join('-') ?? 'article'
  const taken = await load(() => Article.exists({ slug }))
  return taken ? free_slug(`${slug} ${crypto.randomUUID().slice(0, 6)}`) : slug
}

async function index_tags({ id, tags }: Article): Promise<void> {
  for (const tag of await load(() => Tag.where({ article_id: id }))) await tag.destroy()
  for (const name of new Set(tags)) await Tag.create({ article_id: id, name })
}

export const implementations = [
  implement(User)
    .scope('signed_in', ({ acting_user }) => User.where({ id: acting_user?.id ?? [] }))
    // Better Auth finds only addresses of this form, in lower case.
    .before_save(({ record }) => {
      record.email = record.email.toLowerCase()
    })
    .validate(({ record }) => EMAIL.test(record.email), 'is invalid', { attribute: 'email' }),
  implement(Article)
    .scope('tagged', ({ query, db }, name) =>
      query.where('id', 'in', db.selectFrom('tags').select('article_id').where('name', '=', name)),
    )
    .scope('favorited_by', ({ query, db }, id) =>
      query.where(
        'id',
        'in',
        db.selectFrom('favorites').select('article_id').where('user_id', '=', id),
      ),
    )
    .before_save(async ({ record }) => {
      record.slug ??= await free_slug(record.title)
    })
    .after_commit(({ action, record }) => action === 'destroy' || index_tags(record)),
  implement(Tag).scope('popular', ({ db }) =>
    db
      .selectFrom('tags')
      .select(({ fn }) => fn.min('id').as('id'))
      .groupBy('name')
      .orderBy(({ fn }) => fn.countAll(), 'desc')
      .orderBy(({ fn }) => fn.max('id'), 'desc')
      .limit(20),
  ),
]
