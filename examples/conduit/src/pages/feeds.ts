import { BUTTON, component, DIV, each, H1, H2, NAV, P, SPAN, Try } from 'rubellite'
import type { Query } from 'rubellite/data'
import { current_route, Link, not_found } from 'rubellite/router'
import { Article, Tag, User } from '../models.js'
import { current_user } from '../session.js'
import { titled } from './layout.js'
import { avatar, byline, FavoriteButton, FollowButton, page_of, pill, profile_of } from './parts.js'

const PAGE_SIZE = 10

const tab = (active: boolean) => ({ class: ['nav-link', { active }] })

const preview = (article: Article) =>
  DIV.article_preview(
    DIV.article_meta(byline(article), FavoriteButton({ article, brief: true })),
    Link(
      page_of(article),
      { class: 'preview-link' },
      H1(article.title),
      P(article.description),
      SPAN.more('Read more…'),
      DIV.tag_list(article.tags.map((tag) => pill(tag))),
    ),
  )

function previews(articles: Query<Article>, page: number) {
  const shown = articles
    .order({ id: 'desc' })
    .limit(PAGE_SIZE)
    .offset(Math.floor(page - 1) * PAGE_SIZE)
  const pages = Array.from({ length: Math.ceil(articles.count() / PAGE_SIZE) }, (_, i) => i + 1)
  const turn_to = (page: number) =>
    current_route()
      .set_query({ page })
      .then(() => scrollTo(0, 0))
  return [
    each(shown, preview),
    shown.length === 0 && DIV.empty_feed_message('No articles are here... yet.'),
    pages.length > 1 &&
      NAV.pagination(
        { aria: { label: 'Pages' } },
        pages.map((number) =>
          DIV.page_item(
            { class: { active: number === page } },
            BUTTON.btn({ aria: { current: number === page } }, number).on('click', () =>
              turn_to(number),
            ),
          ),
        ),
      ),
  ]
}

const feed = (articles: Query<Article>, page: number) =>
  Try(() => previews(articles, page)).while_loading(() => DIV.loading.muted('Loading articles…'), {
    delay: 200,
  })

export const Home = component('Home')
  .params({ page: Number, tag: { type: String, default: '' }, feed: { type: String, default: '' } })
  .render(({ params: { page, tag, feed: kind } }) => {
    const user = current_user()
    const authors = kind === 'following' && user?.follows.pluck('author_id')
    const articles = tag
      ? Article.tagged(tag)
      : Article.where(authors ? { author_id: authors } : {})
    return [
      titled(tag ? `#${tag}` : 'Home'),
      DIV.banner.hero(H1('conduit'), P('A place to share your knowledge.')),
      DIV.container.columns(
        DIV(
          DIV.feed_toggle(
            user && Link('/?feed=following', tab(!!authors), 'Your Feed'),
            Link('/', tab(!authors && !tag), 'Global Feed'),
            tag && Link({ query: {} }, tab(true), `#${tag}`),
          ),
          feed(articles, page),
        ),
        DIV.sidebar(
          H2('Popular Tags'),
          DIV.tag_list(
            each(Tag.popular(), ({ name }) =>
              Link({ path: '/tag/:name', params: { name } }, pill(name)),
            ),
          ),
        ),
      ),
    ]
  })

export const Profile = component('Profile')
  .params({ username: String, page: Number })
  .render(DIV.profile_page, ({ params: { username, page } }) => {
    const user = User.find_by({ name: username }) ?? not_found()
    const favorites = !!current_route().route?.pattern.endsWith('favorites')
    return [
      titled(user.name),
      DIV.user_info.hero(
        avatar(user, 'user-img'),
        H1(user.name),
        P(user.bio),
        user === current_user()
          ? Link('/settings', { class: 'btn' }, 'Edit Profile Settings')
          : FollowButton({ author: user }),
      ),
      DIV.container.narrow(
        DIV.feed_toggle(
          Link(profile_of(user), tab(!favorites), 'My Articles'),
          Link(
            { ...profile_of(user), path: '/profile/:name/favorites' },
            tab(favorites),
            'Favorited Articles',
          ),
        ),
        feed(favorites ? Article.favorited_by(user.id) : user.articles, page),
      ),
    ]
  })
