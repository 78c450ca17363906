import { isObject } from '../utils/objects.js'
import { isIterable } from './children.js'

export function joinClasses(first: unknown, second: string): string {
  return first && second ? `${first} ${second}` : `${first || second}`
}

/** Joins a string, a list or `{ name: condition }`, nested freely. */
export function classNames(value: unknown): string {
  if (!isObject(value)) return value && value !== true ? `${value}` : ''
  let names = ''
  if (isIterable(value)) for (const item of value) names = joinClasses(names, classNames(item))
  else for (const name in value) if (Reflect.get(value, name)) names = joinClasses(names, name)
  return names
}

/** `todo_count` is `todo-count`, and `card__title` keeps one underscore. */
export function shorthandClass(name: string): string {
  return name.replace(/__?/g, (underscores) => (underscores === '_' ? '-' : '_'))
}
