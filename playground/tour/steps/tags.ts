import { BUTTON, DIV, H1, LI, mount, P, STRONG, UL } from 'rubellite'

const gems = ['Rubellite', 'Garnet', 'Spinel']

// Change anything: the preview follows as you type.
const page = DIV.card(
  H1({ style: { color: '#e0457f' } }, 'Hello, Rubellite'),
  P('Tags are ', STRONG('plain functions'), '. There is no JSX.'),
  UL(gems.map((gem) => LI(gem))),
  BUTTON('Say hello').on('click', () => console.log('Hello!', gems)),
)

mount(page, '#app')
