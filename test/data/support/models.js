import { model } from 'rubellite/data'

export class User extends model('users').attribute('name', String, { min: 1 }) {
  get todos() {
    return this.has_many(Todo, 'owner_id')
  }
  get profile() {
    return this.has_one(Profile, 'user_id')
  }
}

export class Profile extends model('profiles')
  .attribute('bio', String)
  .attribute('user_id', Number, { allow_nil: true }) {}

export class Todo extends model('todos')
  .attribute('title', String, { min: 1, max: 40 })
  .attribute('completed', Boolean, { default: false })
  .attribute('owner_id', Number, { default: null })
  .attribute('due', Date, { default: null })
  .scope('active', (todos) => todos.where({ completed: false }))
  .scope('of', (todos, owner_id) => todos.where({ owner_id }))
  .server_scope('search', String)
  .server_method('shout', String, { args: [Number], placeholder: '…' }) {
  get owner() {
    return this.belongs_to(User, 'owner_id')
  }
  get tags() {
    return this.has_many(Tag, 'todo_id', { through: Tagging, source: 'tag_id' })
  }
}

export class Tag extends model('tags').attribute('name', String) {}

export class Tagging extends model('taggings')
  .attribute('todo_id', Number)
  .attribute('tag_id', Number) {}

export const todo = (id, title, others) => ({
  id,
  title,
  completed: false,
  owner_id: null,
  due: null,
  ...others,
})

export const sample = () => ({
  users: [
    { id: 1, name: 'Ann' },
    { id: 2, name: 'Bob' },
  ],
  profiles: [{ id: 1, bio: 'Cook', user_id: 1 }],
  todos: [
    todo(1, 'milk', { owner_id: 1 }),
    todo(2, 'bread', { owner_id: 1, completed: true }),
    todo(3, 'eggs', { owner_id: 2 }),
  ],
  tags: [
    { id: 1, name: 'food' },
    { id: 2, name: 'urgent' },
  ],
  taggings: [{ id: 1, todo_id: 1, tag_id: 1 }],
})

export const titles = (todos) => todos.map(({ title }) => title)
