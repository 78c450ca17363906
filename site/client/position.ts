// Shows the reader's place, in the sidebar and in the outline.

/** Scrolls a list by itself. `scrollIntoView` could move the page too. */
function reveal(list: Element, link: Element | null | undefined): void {
  if (!link) return
  const [box, { top, bottom }] = [list.getBoundingClientRect(), link.getBoundingClientRect()]
  if (top < box.top || bottom > box.bottom) list.scrollTop += top - box.top - box.height / 2
}

export function revealCurrentPage(): void {
  const sidebar = document.getElementById('sidebar')
  if (!sidebar) return
  const show = (): void => reveal(sidebar, sidebar.querySelector('[aria-current]'))
  sidebar.addEventListener('toggle', show)
  show()
}

export function followReading(): void {
  const outline = document.querySelector('.outline .beside')
  if (!outline) return
  const links = Array.from(outline.querySelectorAll('a'))
  const isReached = ({ hash }: HTMLAnchorElement): boolean => {
    const heading = document.getElementById(decodeURIComponent(hash.slice(1)))
    return heading !== null && heading.getBoundingClientRect().top < innerHeight / 5
  }
  function mark(): void {
    const current = links.findLast(isReached)
    for (const link of links) link.ariaCurrent = link === current ? 'location' : null
    if (outline) reveal(outline, current)
  }
  addEventListener('scroll', mark, { passive: true })
  mark()
}
