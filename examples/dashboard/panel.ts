import { BUTTON, component, DIV, H2, P, SECTION, Try } from 'rubellite'

export const Skeleton = () => DIV.skeleton({ role: 'status', aria: { label: 'Loading' } })

export const Failure = (error: Error, retry: () => void) =>
  DIV.notice.row.spread({ role: 'alert' }, P(error.message), BUTTON('Try again').on('click', retry))

/** A card that decides what waiting and failing look like, so that its content need not. */
export const Panel = component('Panel')
  .params({ title: String })
  .render(({ params, children }) =>
    SECTION.card(
      { aria: { label: params.title } },
      H2(params.title),
      Try(children).while_loading(Skeleton).rescue(Error, Failure),
    ),
  )
