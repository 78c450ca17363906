import { component, each, H2, LI, mount, UL } from 'rubellite'
import { connect, model } from 'rubellite/data'
import { api } from './api.js'

class User extends model('users').attributes({ name: String }) {
  get todos() {
    return this.has_many(Todo, 'user_id')
  }
}

class Todo extends model('todos').attributes({
  title: String,
  user_id: Number,
}) {}

connect(api)

const Team = component('Team')
  .while_loading(() => 'Loading…')
  .render(() =>
    each(User.order('name'), (user) => [
      H2(user.name),
      UL(each(user.todos, (todo) => LI(todo.title))),
    ]),
  )

mount(Team(), '#app')
