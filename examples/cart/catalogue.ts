export const PRODUCTS = {
  kenya: { name: 'Kenya Nyeri', notes: 'Blackcurrant and lime', cents: 1450, stock: 5 },
  brazil: { name: 'Brazil Cerrado', notes: 'Cocoa and hazelnut', cents: 1100, stock: 12 },
  sumatra: { name: 'Sumatra Gayo', notes: 'Cedar and molasses', cents: 1325, stock: 0 },
}

export type Sku = keyof typeof PRODUCTS

export const SKUS = Object.keys(PRODUCTS) as Sku[]

export const euros = (cents: number) => `€${(cents / 100).toFixed(2)}`

let last_order = 1000

/** Stands in for a request to a shop. */
export const place_order = (_email: string, _card: string) =>
  new Promise<number>((resolve) => setTimeout(() => resolve(++last_order), 400))
