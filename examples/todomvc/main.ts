import 'todomvc-app-css/index.css'
import {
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
  SECTION,
  SPAN,
  STRONG,
  UL,
} from 'rubellite'
import { Link, redirect, route, router } from 'rubellite/router'
import { TodoItem } from './todo-item.js'
import { todos } from './todos.js'

const FILTERS = { All: '/', Active: '/active', Completed: '/completed' }

const Header = component('Header')
  .state({ title: '' })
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

const TodoList = component('TodoList')
  .params({ filter: { type: String, values: ['all', 'active', 'completed'], default: 'all' } })
  .render(SECTION.main, ({ params }) => [
    INPUT.toggle_all({ id: 'toggle-all', type: 'checkbox' }).bind(todos, 'all_done'),
    LABEL({ for: 'toggle-all' }, 'Mark all as complete'),
    UL.todo_list(each(todos[params.filter], (todo) => TodoItem({ todo }))),
  ])

const Footer = component('Footer')
  .computed('left', () => todos.active.length)
  .render(FOOTER.footer, ({ state }) => [
    SPAN.todo_count(STRONG(state.left), state.left === 1 ? ' item left' : ' items left'),
    UL.filters(
      Object.entries(FILTERS).map(([label, path]) =>
        LI(Link(path, { active_class: 'selected' }, label)),
      ),
    ),
    todos.completed.length > 0 &&
      BUTTON.clear_completed('Clear completed').on('click', () => todos.clear_completed()),
  ])

const Layout = component('Layout').render(({ children }) => [
  Header(),
  todos.all.length > 0 && [children, Footer()],
])

const App = router(
  { history: 'hash' },
  route({ mounts: Layout }, route(':filter?', { mounts: TodoList })),
  redirect('*', { to: '/' }),
)

mount(App(), '.todoapp')
