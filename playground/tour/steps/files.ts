import { DIV, H1, mount } from 'rubellite'
import { Badge } from './badge.js'

mount(
  DIV(
    H1('In stock'),
    Badge({ label: 'Rubellite' }),
    Badge({ label: 'Garnet' }),
  ),
  '#app',
)
