import { component, each, H2, LI, mount, UL } from 'rubellite'
import { connect, model } from 'rubellite/data'
import { api } from './api.js'

class Todo extends model('todos')
  .attributes({ title: String, done: Boolean })
  .scope('open', (todos) => todos.where({ done: false })) {}

connect(api)

const Todos = component('Todos')
  .while_loading(() => 'Loading…')
  .render(() => [
    H2(`${Todo.open().count()} of ${Todo.count()} to do`),
    UL(each(Todo.order('title'), (todo) => LI(todo.title))),
  ])

mount(Todos(), '#app')
