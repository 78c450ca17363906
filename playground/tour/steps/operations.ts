import { BUTTON, component, mount, operation, P } from 'rubellite'

let free_seats = 5

const Book = operation('Book')
  .params({ seats: { type: Number, min: 1 } })
  .validate(({ params }) => params.seats <= free_seats, 'are sold out', {
    param: 'seats',
  })
  .step(({ params }) => {
    free_seats -= params.seats
  })

const BoxOffice = component('BoxOffice')
  .state({ message: 'Five seats are free.' })
  .receives(Book, ({ state }, { seats }) => {
    state.message = `Booked ${seats}, which leaves ${free_seats}.`
  })
  .def('book', ({ state }, seats: number) =>
    Book.run({ seats }).catch((error: Error) => {
      state.message = error.message
    }),
  )
  .render(({ state, book }) => [
    BUTTON('Book one').on('click', () => book(1)),
    BUTTON('Book three').on('click', () => book(3)),
    P(state.message),
  ])

mount(BoxOffice(), '#app')
