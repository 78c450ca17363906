import { isObject } from '../params/plain.js'
import { isIterable } from './children.js'

/** Joins a string, a list or `{ name: condition }`, nested freely. */
export function classNames(value: unknown): string {
  if (!isObject(value)) return value && value !== true ? `${value}` : ''
  const names = isIterable(value)
    ? Array.from(value, classNames)
    : Object.entries(value).map(([name, isOn]) => isOn && name)
  return names.filter(Boolean).join(' ')
}

/** `todo_count` is `todo-count`, and `card__title` keeps one underscore. */
export function shorthandClass(name: string): string {
  return name.replace(/__?/g, (underscores) => (underscores === '_' ? '-' : '_'))
}
