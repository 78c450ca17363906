import { Store, watch } from 'rubellite'

export interface Todo {
  title: string
  completed: boolean
}

const STORAGE_KEY = 'todos-rubellite-v1'

/** What was saved, without whatever is not a todo. */
function saved_todos(): Todo[] {
  try {
    return JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '[]')
      .filter((todo?: Partial<Todo>) => typeof todo?.title === 'string')
      .map(({ title, completed }: Todo) => ({ title, completed: completed === true }))
  } catch {
    return []
  }
}

class Todos extends Store {
  all = saved_todos()

  get active() {
    return this.all.filter((todo) => !todo.completed)
  }

  get completed() {
    return this.all.filter((todo) => todo.completed)
  }

  get all_done() {
    return this.active.length === 0
  }

  set all_done(completed) {
    for (const todo of this.all) todo.completed = completed
  }

  add(title: string) {
    if (title) this.all.push({ title, completed: false })
  }

  rename(todo: Todo, title: string) {
    if (title) todo.title = title
    else this.remove(todo)
  }

  remove(todo: Todo) {
    this.all = this.all.filter((other) => other !== todo)
  }

  clear_completed() {
    this.all = this.active
  }
}

export const todos = new Todos()

watch(() => localStorage.setItem(STORAGE_KEY, JSON.stringify(todos.all)))
