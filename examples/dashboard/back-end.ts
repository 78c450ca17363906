// A slow and flaky back end.
import type { Answers } from './api.js'

const sleep = <Value>(time: number, value?: Value) =>
  new Promise<Value>((resolve) => setTimeout(resolve, time, value))

const CUSTOMERS = [
  { id: 1, name: 'Almond & Rye', city: 'Leeds' },
  { id: 2, name: 'Blue Door Café', city: 'Lisbon' },
  { id: 3, name: 'Corner Books', city: 'Ghent' },
  { id: 4, name: 'Harbour Kitchen', city: 'Bergen' },
  { id: 5, name: 'Little Lantern', city: 'Kyoto' },
  { id: 6, name: 'The Night Owl', city: 'Lyon' },
]

let deliveryRequests = 0

const endpoints: { [Name in keyof Answers]: (query: string) => Promise<Answers[Name]> } = {
  summary: () => sleep(400, { revenue: 48_210, orders: 1284, subscribers: 312 }),

  sales: () =>
    sleep(
      900,
      Object.entries({ Mon: 142, Tue: 168, Wed: 155, Thu: 201, Fri: 264, Sat: 238, Sun: 116 }).map(
        ([day, orders]) => ({ day, orders }),
      ),
    ),

  async deliveries() {
    const fails = deliveryRequests++ % 2 === 0
    await sleep(700)
    if (fails) throw new Error('The courier did not answer.')
    return CUSTOMERS.slice(0, 3).map(({ name }, index) => ({ to: name, minutes: 15 + index * 20 }))
  },

  // Shorter queries take longer, so answers arrive out of order while someone types.
  customers: (query) =>
    sleep(
      200 + 600 / (query.length + 1),
      CUSTOMERS.filter(({ name, city }) =>
        `${name} ${city}`.toLowerCase().includes(query.trim().toLowerCase()),
      ),
    ),
}

export async function answer({ pathname, searchParams }: URL): Promise<Response> {
  const endpoint = Object.entries(endpoints).find(([name]) => pathname.endsWith(`/${name}`))?.[1]
  if (!endpoint) return new Response('There is no such endpoint.', { status: 404 })
  try {
    return Response.json(await endpoint(searchParams.get('q') ?? ''))
  } catch (error) {
    return new Response((error as Error).message, { status: 503 })
  }
}
