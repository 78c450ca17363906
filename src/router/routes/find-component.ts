import { pascalCase } from '../../utils/pascal-case.js'
import type { RouterOptions } from '../types/router.js'

/** The names that a path suggests, best first: `messages/:id` gives `Message`, then `Messages`. */
export function namesFor(path: string): string[] {
  const [, word = '', param] = /(?:^|\/)([\p{L}\d_-]+)(\{?\/[:*][^/]*)*\/?$/u.exec(path) ?? []
  const name = pascalCase(word)
  if (!param) return [name]
  return [name.replace(/s$/, ''), name.replace(/es$/, ''), name.replace(/ies$/, 'y'), name]
}

export function findComponent(path: string, components: RouterOptions['components']): unknown {
  return (
    components &&
    namesFor(path).reduce<unknown>((found, name) => found ?? components[name], undefined)
  )
}
