import type { Child } from '../dsl/types/elements.js'
import { startUp } from '../operations/startup.js'
import { startRoutersAt } from '../router/internal.js'
import { AppContext, currentAppContext } from '../state/app-context.js'
import { withAppContext } from '../state/with-app-context.js'
import { NO_LOADS, renderPass } from './pass.js'

/** Renders to HTML at once. No load starts: what is missing shows as its `while_loading`. */
export function render_to_string(content: Child, options: { url?: string | URL } = {}): string {
  startUp()
  return withAppContext(new AppContext(currentAppContext()), () => {
    startRoutersAt(`${options.url ?? '/'}`)
    currentAppContext().ssr = NO_LOADS
    return renderPass(content).html
  })
}
