import { BUTTON, component, DIV, INPUT, LABEL, LI, typed } from 'rubellite'
import { type Todo, todos } from './todos.js'

export const TodoItem = component('TodoItem')
  .params({ todo: typed<Todo>() })
  .state({ editing: false, draft: '' })
  .def('edit', ({ params, state }) => {
    state.draft = params.todo.title
    state.editing = true
  })
  .def('cancel', ({ state }) => {
    state.editing = false
  })
  .def('save', ({ params, state }) => {
    if (state.editing) todos.rename(params.todo, state.draft.trim())
    state.editing = false
  })
  .render(({ params: { todo }, state, edit, cancel, save }) =>
    LI(
      { class: { completed: todo.completed, editing: state.editing } },
      DIV.view(
        INPUT.toggle({ type: 'checkbox', aria: { label: todo.title } }).bind(todo, 'completed'),
        LABEL(todo.title).on('double_click', edit),
        BUTTON.destroy({ aria: { label: 'Delete' } }).on('click', () => todos.remove(todo)),
      ),
      state.editing &&
        INPUT.edit({ aria: { label: 'Title' } })
          .bind(state, 'draft')
          .attach((input) => input.focus())
          .on(['enter', 'blur'], save)
          .on('escape', cancel),
    ),
  )
