import { userEvent } from '@testing-library/user-event'
import { cleanup, mount } from 'rubellite/testing'
import { afterEach, expect, test } from 'vitest'
import { TodoItem } from '../../examples/todomvc/todo-item.ts'
import { todos } from '../../examples/todomvc/todos.ts'

afterEach(cleanup)

// Each case starts with an empty store, since `cleanup` resets it.
test.each([
  [' and eggs {Enter}', ['Milk and eggs']],
  [' and eggs{Tab}', ['Milk and eggs']],
  [' and eggs{Escape}', ['Milk']],
  ['{Backspace>4/} {Enter}', []],
])('editing a todo with %j leaves %j', async (keys, titles) => {
  todos.add('Milk')
  const { getByText, getByLabelText, queryByLabelText } = mount(TodoItem({ todo: todos.all[0] }))
  await userEvent.dblClick(getByText('Milk'))
  await userEvent.type(getByLabelText('Title'), keys)
  expect([todos.all.map(({ title }) => title), queryByLabelText('Title')]).toEqual([titles, null])
})
