import { component, SPAN } from 'rubellite'
import './badge.css'

export const Badge = component('Badge')
  .params({ label: String })
  .render(({ params }) => SPAN.badge(params.label))
