import { View } from '../../dsl/view.js'
import { type FailedLoad, reportFailedLoad } from '../../state/tracked-run.js'
import type { RouteContext } from '../controls.js'
import type { Failure } from '../transitions/page.js'
import { showFallbackUntil } from './wait.js'

/** Raises the error of a failed transition, so that it reaches the `rescue` nearest to its route. */
export class FailureView extends View<{ context: RouteContext; failure: Failure }> {
  renderContent(): null {
    const { context, failure } = this.props
    const retry = failure.retry.value
    if (retry) return showFallbackUntil(this, retry)
    failure.causes.forEach(reportFailedLoad)
    reportFailedLoad(asLoad(context, failure))
    throw failure.error
  }

  override shouldComponentUpdate(): boolean {
    return false
  }
}

/** Lets the `retry` of a rescue run the navigation again, as it would a failed load. */
function asLoad({ navigator, scope }: RouteContext, failure: Failure): FailedLoad {
  const { retry, target } = failure
  return {
    get failed(): boolean {
      return !retry.value
    },
    reload(): void {
      // Each navigation retries every rescue, by which time this page may have been replaced.
      if (scope.page.peek().failure !== failure) return
      // Another script may have rewritten the query of the page that failed.
      const isShown = target.url === navigator.root.page.peek().url
      retry.value = navigator.navigate(isShown ? navigator.shown : target, 'push').then(() => {
        retry.value = undefined
      })
    },
  }
}
