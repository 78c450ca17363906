import MarkdownIt from 'markdown-it'
import { component, DIV, each, H1, Head, I, META, P, SPAN, TEXTAREA, unsafe_html } from 'rubellite'
import { current_route, Link, not_found } from 'rubellite/router'
import { Article, Comment, User } from '../models.js'
import { current_user } from '../session.js'
import { Action, Form } from './controls.js'
import { titled } from './layout.js'
import { byline, FavoriteButton, FollowButton, pill } from './parts.js'

// It escapes raw HTML, refuses URLs that could run script, and limits nesting.
const markdown = new MarkdownIt()

const CommentForm = component('CommentForm')
  .params({ article: Article, user: User })
  .state('body', '')
  .def('post', ({ params: { article, user }, state }) =>
    Comment.create({ body: state.body.trim(), article_id: article.id, author_id: user.id }),
  )
  .render(DIV.card.comment_form, ({ state, post }) =>
    Form(
      { label: 'Post Comment', run: post },
      TEXTAREA({ placeholder: 'Write a comment...', aria: { label: 'Comment' }, rows: 3 }).bind(
        state,
        'body',
      ),
    ).on('success', () => {
      state.body = ''
    }),
  )

const comment_card = (comment: Comment) =>
  DIV.card(
    DIV.card_block(comment.body),
    DIV.card_footer(
      byline(comment, 'comment-author-img'),
      comment.author === current_user() &&
        SPAN.mod_options(
          Action(
            { run: () => comment.destroy(), aria: { label: 'Delete comment' } },
            I.ion_trash_a(),
          ),
        ),
    ),
  )

const own_actions = (article: Article) => [
  Link({ path: '/editor/:slug', params: { slug: article.slug } }, { class: 'btn' }, 'Edit Article'),
  Action({ run: () => article.destroy(), class: 'btn-outline-danger' }, 'Delete Article').on(
    'success',
    () => current_route().navigate('/'),
  ),
]

export const ArticlePage = component('ArticlePage')
  .param('slug', String)
  .render(DIV.article_page, ({ params: { slug } }) => {
    const article = Article.find_by({ slug }) ?? not_found()
    const { title, description, author } = article
    const user = current_user()
    return [
      titled(title),
      Head(META({ name: 'description', content: description })),
      DIV.banner(
        DIV.container.narrow(
          H1(title),
          DIV.article_meta(
            byline(article),
            DIV.actions(
              author === user
                ? own_actions(article)
                : [author && FollowButton({ author }), FavoriteButton({ article })],
            ),
          ),
        ),
      ),
      DIV.container.narrow(
        DIV.article_content(unsafe_html(markdown.render(article.body))),
        DIV.tag_list(article.tags.map((tag) => pill(tag))),
        DIV.comments(
          user
            ? CommentForm({ article, user })
            : P(
                Link('/login', 'Sign in'),
                ' or ',
                Link('/register', 'sign up'),
                ' to add comments.',
              ),
          each(article.comments.order({ id: 'desc' }), comment_card),
        ),
      ),
    ]
  })
