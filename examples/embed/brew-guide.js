import { component, html, INPUT } from './rubellite.js'

export default component('BrewGuide')
  .params({ grams_per_cup: Number })
  .state({ cups: 2 })
  .render(
    ({ params, state }) => html`<div class="row">
      <label>Cups ${INPUT({ type: 'number', min: 1, max: 12 }).bind(state, 'cups')}</label>
      <p>Use ${(state.cups ?? 0) * params.grams_per_cup} g of coffee.</p>
    </div>`,
  )
