import type { Routing } from './routing.js'

/** Keeps links and forms from replacing the preview, whose code would then be gone. */
export function stayOnPage(routing: Routing, say: (text: string) => void): void {
  addEventListener('click', (event) => {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement)
    const href = link?.getAttribute('href')
    if (event.defaultPrevented || href == null) return
    event.preventDefault()
    if (href.startsWith('#/')) routing.visit(href.slice(1))
    else if (href.startsWith('#')) document.getElementById(href.slice(1))?.scrollIntoView()
    else if (/^([a-z][\w+.-]*:|\/\/)/i.test(href) || !routing.visit(href)) {
      say(`The preview does not follow the link to ${href}`)
    }
  })

  addEventListener('submit', (event) => {
    const isDialog = event.target instanceof HTMLFormElement && event.target.method === 'dialog'
    if (event.defaultPrevented || isDialog) return
    event.preventDefault()
    say(`The form would have loaded a new page. Use .on('submit', handler, { prevent: true }).`)
  })
}

/** Code runs at each pause in typing, and must not take the caret out of the editor. */
export function leaveFocusAlone(): void {
  const { focus } = HTMLElement.prototype
  HTMLElement.prototype.focus = function (options) {
    if (document.hasFocus()) focus.call(this, options)
  }
}

export function isBlank(): boolean {
  const hasElement =
    document.querySelector('body :not(#app)') || document.querySelector('#app')?.shadowRoot
  return !hasElement && !document.body.textContent?.trim()
}

/** Tells whether the page is blank, and again once something is drawn on it. */
export function watchBlank(tell: (isBlank: boolean) => void): void {
  const observer = new MutationObserver(() => {
    if (isBlank()) return
    observer.disconnect()
    tell(false)
  })
  if (isBlank()) observer.observe(document, { subtree: true, childList: true, characterData: true })
  tell(isBlank())
}
