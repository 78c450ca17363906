export interface Gem {
  slug: string
  name: string
  hardness: number
  note: string
}

export const GEMS: Gem[] = [
  {
    slug: 'rubellite',
    name: 'Rubellite',
    hardness: 7.5,
    note: 'A tourmaline that stays red in any light.',
  },
  { slug: 'ruby', name: 'Ruby', hardness: 9, note: 'Corundum, coloured by a trace of chromium.' },
  { slug: 'spinel', name: 'Spinel', hardness: 8, note: 'Long mistaken for ruby, even in crowns.' },
  {
    slug: 'garnet',
    name: 'Garnet',
    hardness: 7,
    note: 'A family of silicates, named after the pomegranate.',
  },
  {
    slug: 'opal',
    name: 'Opal',
    hardness: 6,
    note: 'Silica & water, and often <10% of the latter.',
  },
]
