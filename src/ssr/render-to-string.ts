import type { Child } from '../dsl/types/elements.js'
import { startUp } from '../operations/startup.js'
import { missingRoutes, skipMissingRoutes, startRoutersAt } from '../router/internal.js'
import type { MissingData } from '../router/missing-routes.js'
import { AppContext, currentAppContext } from '../state/app-context.js'
import { withAppContext } from '../state/with-app-context.js'
import { NO_LOADS, renderPass } from './pass.js'

/** Starts over whenever a further route says `not_found()`, since nothing here can wait for the router. */
function renderAt(content: Child, url: string, known?: MissingData): string {
  const { html, missing } = withAppContext(new AppContext(currentAppContext()), () => {
    startRoutersAt(url)
    skipMissingRoutes(known)
    currentAppContext().ssr = NO_LOADS
    return { html: renderPass(content).html, missing: missingRoutes() }
  })
  const hasMore = missing && missing.ids.length > (known?.ids.length ?? 0)
  return hasMore ? renderAt(content, url, missing) : html
}

/** Renders to HTML at once. No load starts: what is missing shows as its `while_loading`. */
export function render_to_string(content: Child, options: { url?: string | URL } = {}): string {
  startUp()
  return renderAt(content, `${options.url ?? '/'}`)
}
