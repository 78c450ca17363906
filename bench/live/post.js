/** Sends a request of the protocol straight to a handler, and gives its reply. */
export async function post(handle, route, user, body) {
  const response = await handle(
    new Request(`http://127.0.0.1/rubellite/v1/${route}`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', 'x-user': `${user}` },
      body: JSON.stringify(body),
    }),
  )
  const reply = await response.json()
  if (!response.ok) throw new Error(`A ${route} failed: ${JSON.stringify(reply)}`)
  return reply
}

export const userOf = (request) => ({ id: Number(request.headers.get('x-user')) })
