import 'todomvc-app-css/index.css'
import {
  A,
  BUTTON,
  component,
  each,
  FOOTER,
  H1,
  HEADER,
  INPUT,
  LABEL,
  LI,
  mount,
  observable,
  SECTION,
  SPAN,
  STRONG,
  UL,
} from 'rubellite'
import { TodoItem } from './todo-item.js'
import { type Filter, todos } from './todos.js'

const FILTERS = [
  { name: 'all', href: '#/', label: 'All' },
  { name: 'active', href: '#/active', label: 'Active' },
  { name: 'completed', href: '#/completed', label: 'Completed' },
] as const

const filter_in_url = (): Filter =>
  FILTERS.find(({ href }) => href === location.hash)?.name ?? 'all'
const view = observable({ filter: filter_in_url() })

addEventListener('hashchange', () => {
  view.filter = filter_in_url()
})

const Header = component('Header')
  .state('title', '')
  .def('add', ({ state }) => {
    todos.add(state.title.trim())
    state.title = ''
  })
  .render(HEADER.header, ({ state, add }) => [
    H1('todos'),
    INPUT.new_todo({ placeholder: 'What needs to be done?', autofocus: true })
      .bind(state, 'title')
      .on('enter', add),
  ])

const TodoList = component('TodoList').render(SECTION.main, () => [
  INPUT.toggle_all({ id: 'toggle-all', type: 'checkbox' }).bind(todos, 'all_done'),
  LABEL({ for: 'toggle-all' }, 'Mark all as complete'),
  UL.todo_list(each(todos[view.filter], (todo) => TodoItem({ todo }))),
])

const Footer = component('Footer')
  .computed('left', () => todos.active.length)
  .render(FOOTER.footer, ({ state }) => [
    SPAN.todo_count(STRONG(state.left), state.left === 1 ? ' item left' : ' items left'),
    UL.filters(
      FILTERS.map(({ name, href, label }) =>
        LI(A({ href, class: { selected: name === view.filter } }, label)),
      ),
    ),
    todos.completed.length > 0 &&
      BUTTON.clear_completed('Clear completed').on('click', () => todos.clear_completed()),
  ])

mount(() => [Header(), todos.all.length > 0 && [TodoList(), Footer()]], '.todoapp')
