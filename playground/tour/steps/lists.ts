import { component, DIV, each, INPUT, LI, mount, UL } from 'rubellite'

const Todos = component('Todos')
  .state({ todos: [{ title: 'Take the tour', done: true }], title: '' })
  .def('add', ({ state }) => {
    if (state.title)
      state.todos.push({ title: state.title, done: false })
    state.title = ''
  })
  .render(({ state, add }) =>
    DIV(
      INPUT({ placeholder: 'Type, then press Enter' })
        .bind(state, 'title')
        .on('enter', add),
      UL(
        each(state.todos, (todo) =>
          LI(
            { style: { text_decoration: todo.done && 'line-through' } },
            INPUT({ type: 'checkbox', title: 'Done' }).bind(
              todo,
              'done',
            ),
            todo.title,
          ),
        ),
      ),
      // A block: ticking a box runs it again, and not the whole render.
      () => `${state.todos.filter((todo) => !todo.done).length} left`,
    ),
  )

mount(Todos(), '#app')
