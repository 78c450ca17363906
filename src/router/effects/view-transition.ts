/** Resolves when the browser has captured the old page. It animates after `ended` and the render. */
export function startViewTransition(ended: Promise<void>): Promise<void> | undefined {
  if (!document.startViewTransition || matchMedia('(prefers-reduced-motion)').matches) {
    return undefined
  }
  return new Promise((resolve) => {
    const transition = document.startViewTransition(() => {
      resolve()
      return ended.then(() => new Promise((rendered) => setTimeout(rendered)))
    })
    // It rejects when a newer transition skips this one.
    transition.ready.catch(() => {})
  })
}
