import { PATH, SVG } from 'rubellite'

const SHAPES = {
  check: 'm5 12.5 4.5 4.5L19 7',
  close: 'm6 6 12 12M18 6 6 18',
  copy: 'M9 9h11v11H9zM5 15H4V4h11v1',
  gem: 'M7 3h10l5 6-10 13L2 9zM2 9h20M14.5 3 16 9l-4 13L8 9l1.5-6',
  menu: 'M4 6h16M4 12h16M4 18h16',
  run: 'M7 4v16l13-8z',
  search: 'M17 10.5a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0zm-1.8 4.7L20 20',
  theme: 'M20 14A8.5 8.5 0 1 1 10 4a7 7 0 0 0 10 10z',
}

export const Icon = (name: keyof typeof SHAPES) =>
  SVG.icon({ viewBox: '0 0 24 24', aria: { hidden: true } }, PATH({ d: SHAPES[name] }))
