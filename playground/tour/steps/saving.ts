import { component, DIV, each, INPUT, LI, mount, P, UL } from 'rubellite'
import { connect, model } from 'rubellite/data'
import { api } from './api.js'

class Todo extends model('todos').attributes({
  title: { type: String, min: 3 },
  done: { type: Boolean, default: false },
}) {}

connect(api)

const Row = (todo: Todo) =>
  LI(
    INPUT({ type: 'checkbox', title: 'Done' })
      .bind(todo, 'done')
      .on('change', () => todo.save()),
    todo.title,
  )

const Todos = component('Todos')
  .state({ draft: () => new Todo() })
  .def('add', async ({ state }) => {
    const { success } = await state.draft.save()
    if (success) state.draft = new Todo()
  })
  .while_loading(() => 'Loading…')
  .render(({ state: { draft }, add }) =>
    DIV(
      INPUT({ placeholder: 'Type, then press Enter' })
        .bind(draft, 'title')
        .on('enter', add),
      P(draft.errors.title?.map((error) => `The title ${error}.`)),
      UL(each(Todo.all(), Row)),
      P(`${Todo.where({ done: false }).count()} left`),
    ),
  )

mount(Todos(), '#app')
