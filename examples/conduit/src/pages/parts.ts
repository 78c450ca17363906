import { type Child, component, DIV, IMG, SPAN, TIME } from 'rubellite'
import { Link } from 'rubellite/router'
import { Article, Favorite, Follow, User } from '../models.js'
import { BASE, current_user } from '../session.js'
import { Action } from './controls.js'

// In UTC, so that the server and the browser write the same day.
const DAY = new Intl.DateTimeFormat('en-US', { dateStyle: 'long', timeZone: 'UTC' })

export const profile_of = ({ name }: User) => ({ path: '/profile/:name', params: { name } })
export const page_of = ({ slug }: Article) => ({ path: '/article/:slug', params: { slug } })

export const avatar = ({ image }: User, kind?: string) =>
  IMG.avatar({ class: kind, alt: '', src: image || `${BASE}default-avatar.svg` })

export const pill = (...content: Child[]) => SPAN.tag_default.tag_pill(content)

export const byline = (post: { author: User | null; created_at?: Date }, picture?: string) =>
  post.author && [
    avatar(post.author, picture),
    DIV.info(
      Link(profile_of(post.author), { class: 'author' }, post.author.name),
      TIME.date(DAY.format(post.created_at)),
    ),
  ]

export const FavoriteButton = component('FavoriteButton')
  .params({ article: Article, brief: { type: Boolean, default: false } })
  .render(({ params: { article, brief } }) => {
    const user_id = current_user()?.id ?? ''
    const mine = article.favorites.find_by({ user_id })
    const label = `${mine ? 'Unfavorite' : 'Favorite'} Article (${article.favorites.count()})`
    return Action(
      {
        run: () => mine?.destroy() ?? Favorite.create({ user_id, article_id: article.id }),
        class: mine ? 'btn-primary' : 'btn-outline-primary',
        aria: { label },
      },
      `♥ ${brief ? article.favorites.count() : label}`,
    )
  })

export const FollowButton = component('FollowButton')
  .param('author', User)
  .render(({ params: { author } }) => {
    const ids = { user_id: current_user()?.id ?? '', author_id: author.id }
    const follow = Follow.find_by(ids)
    return Action(
      { run: () => follow?.destroy() ?? Follow.create(ids) },
      `${follow ? 'Unfollow' : 'Follow'} ${author.name}`,
    )
  })
