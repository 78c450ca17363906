import { BUTTON, component, DIV, I, INPUT, LABEL, TEXTAREA } from 'rubellite'
import { current_route, not_found } from 'rubellite/router'
import { Article } from '../models.js'
import { current_user } from '../session.js'
import { Form } from './controls.js'
import { sheet } from './layout.js'
import { page_of, pill } from './parts.js'

const ArticleForm = component('ArticleForm')
  .param('article', Article)
  .state({ draft: ({ params }) => params.article.edit(), tag: '' })
  .def('add_tag', ({ state }) => {
    state.draft.tags = [...new Set([...state.draft.tags, state.tag.trim()])].filter(Boolean)
    state.tag = ''
  })
  .def('remove_tag', ({ state: { draft } }, tag: string) => {
    draft.tags = draft.tags.filter((other) => other !== tag)
  })
  .def('publish', ({ state, add_tag }) => {
    add_tag()
    return state.draft.save()
  })
  .render(({ state, state: { draft }, add_tag, remove_tag, publish }) =>
    Form(
      { label: 'Publish Article', run: publish },
      LABEL('Title', INPUT({ name: 'title' }).bind(draft, 'title')),
      LABEL('What is it about?', INPUT({ name: 'description' }).bind(draft, 'description')),
      LABEL('Text, in Markdown', TEXTAREA({ name: 'body', rows: 10 }).bind(draft, 'body')),
      LABEL(
        'Tags',
        INPUT({ placeholder: 'Enter tags' })
          .bind(state, 'tag')
          .on('enter', add_tag, { prevent: true }),
      ),
      DIV.tag_list(
        draft.tags.map((tag) =>
          pill(
            BUTTON({ type: 'button', aria: { label: `Remove ${tag}` } }, I.ion_close_round()).on(
              'click',
              () => remove_tag(tag),
            ),
            tag,
          ),
        ),
      ),
    ).on('success', () => current_route().navigate(page_of(draft))),
  )

export const Editor = component('Editor')
  .param('slug', String, { default: '' })
  .render(({ params: { slug } }) => {
    const user = current_user()
    if (!user) return sheet('You are signed out')
    const article = slug ? user.articles.find_by({ slug }) : new Article({ author_id: user.id })
    return sheet(
      slug ? 'Edit Article' : 'New Article',
      ArticleForm({ key: user, article: article ?? not_found() }),
    )
  })
