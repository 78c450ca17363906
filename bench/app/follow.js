/** All the router that the hand-written contenders have: follows a link, and gives its item's id. */
export function follow(event) {
  const { pathname } = event.target
  event.preventDefault()
  history.pushState(null, '', pathname)
  return Number(pathname.split('/').at(-1))
}
