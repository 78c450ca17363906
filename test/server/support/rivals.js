// An app whose rules hold only if what they have read stays true until the write stands.
import { load, model, server_op } from 'rubellite/data'
import { implement, policy } from 'rubellite/server'

export const LIMIT = 3

export class Person extends model('people').attribute('admin', Boolean) {}
export class Ticket extends model('tickets').attribute('owner_id', Number) {}
export class Shift extends model('shifts').attribute('day', Number) {}
export class Leave extends model('leaves').attribute('day', Number) {}
export class Card extends model('cards')
  .attribute('list_id', Number)
  .attribute('place', Number, { optional: true }) {}
export class Purse extends model('purses').attribute('coins', Number) {}

/** Widens the time between a rule's reads and its write. */
const slowly = (answer) => new Promise((resolve) => setTimeout(resolve, 3, answer))
const visible = (Model) => policy(Model).allow_read(() => true)

/** `getApp` gives the server that these options make. `tally` hears of code that must run once. */
export function rivals(getApp, tally) {
  const isUnderLimit = ({ record }) =>
    slowly(Ticket.where({ owner_id: record.owner_id }).count() < LIMIT)
  return {
    acting_user: (request) => Person.find(request.headers.get('x-user')),
    policies: [
      // Nobody demotes themselves, so one admin is always left.
      visible(Person).allow_update(({ acting_user, record }) =>
        slowly(acting_user.admin && acting_user.id !== record.id),
      ),
      visible(Ticket)
        .allow_create(isUnderLimit)
        .allow_update(isUnderLimit)
        .allow_destroy(() => true),
      // No day has both a shift and a leave. One rule uses models, and the other SQL.
      visible(Shift).allow_create(({ record }) => slowly(!Leave.find_by({ day: record.day }))),
      visible(Leave).allow_create(async ({ record, db }) => {
        const shifts = await db
          .selectFrom('shifts')
          .select('id')
          .where('day', '=', record.day)
          .execute()
        return slowly(!shifts.length)
      }),
      visible(Card).allow_create(() => true),
      visible(Purse).allow_update(({ record, previous }) =>
        slowly(record.coins === previous.coins),
      ),
    ],
    implementations: [
      implement(Card).before_save(async ({ record }) => {
        tally('hook')
        record.place = await slowly(
          await load(() => Card.where({ list_id: record.list_id }).count()),
        )
      }),
      implement(server_op('Pay').param('from', Number).param('to', Number))
        .allow(() => true)
        .step(({ params }) =>
          getApp().transaction(async () => {
            tally('step')
            const [from, to] = await slowly(
              await load(() => [Purse.find(params.from), Purse.find(params.to)]),
            )
            for (const [purse, change] of [
              [from, -1],
              [to, 1],
            ]) {
              const { error } = await purse.update({ coins: purse.coins + change })
              if (error) throw error
            }
          }),
        ),
    ],
  }
}
