import { Store } from 'rubellite'

export const SIZES = [250, 500, 1000]
export const EXTRAS = ['Gift wrap', 'Tasting notes', 'Filter papers']
export const GRINDS = ['Whole bean', 'Filter', 'Espresso']
export const ORIGINS = { Africa: ['Ethiopia', 'Kenya'], Americas: ['Brazil', 'Colombia'] }

class Order extends Store {
  name = ''
  email = ''
  voucher = ''
  bags: number | null = 1
  starts_on = ''
  roast = 3
  label_colour = '#b3164f'
  grams = 250
  grind = 'Whole bean'
  origins = ['Kenya']
  extras: string[] = []
  note = ''
  monthly = false

  fill_in() {
    this.name = 'Ada'
    this.email = 'ada@example.com'
    this.bags = 2
    this.grams = 500
    this.grind = 'Espresso'
    this.origins = ['Ethiopia', 'Brazil']
    this.extras = ['Tasting notes']
    this.monthly = true
  }
}

export const order = new Order()
