export interface Answers {
  summary: { revenue: number; orders: number; subscribers: number }
  sales: { day: string; orders: number }[]
  deliveries: { to: string; minutes: number }[]
  customers: { id: number; name: string; city: string }[]
}

export async function get<Name extends keyof Answers>(
  name: Name,
  signal: AbortSignal,
  query: Record<string, string> = {},
): Promise<Answers[Name]> {
  const url = `/examples/dashboard/api/${name}?${new URLSearchParams(query)}`
  const response = await fetch(url, { signal })
  if (!response.ok) throw new Error(await response.text())
  return response.json()
}
