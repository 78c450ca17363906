import { checks } from '../../src/dsl/checks/index.js'
import { UiElement } from '../../src/dsl/element.js'
import { traitsOf } from '../../src/dsl/traits.js'

/**
 * The library checks params as it renders, when the line that gave them has left the stack. Checked
 * here first, the warning gets that line, and the library does not repeat it.
 */
export function check(made: unknown): unknown {
  if (!(made instanceof UiElement)) return made
  const { definition } = traitsOf(made)
  if (definition) checks?.params(definition, made.props)
  return made
}
