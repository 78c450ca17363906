/**
 * Some routers, such as preact-iso, push an entry for every click on a link that reaches the window,
 * even a click that was handled. Stopping the click would hide it from menus and analytics, and from
 * that router's own state. So for the rest of this click, others' pushes of the link's URL are dropped.
 */
export function preventSecondEntry(click: Event, href: string): void {
  const { pushState } = history
  const wasOwn = Object.hasOwn(history, 'pushState')
  const filtered: History['pushState'] = (state, unused, url) => {
    // Our own entries have a key.
    const isSecond = click.eventPhase && !state?.key && new URL(url ?? '', href).href === href
    if (!isSecond) pushState.call(history, state, unused, url)
  }
  function restore(): void {
    if (history.pushState !== filtered) return
    if (wasOwn) history.pushState = pushState
    else Reflect.deleteProperty(history, 'pushState')
  }
  history.pushState = filtered
  // This listener is the window's last. The timer is for a click that is stopped on its way there.
  addEventListener('click', restore, { once: true })
  setTimeout(restore)
}
