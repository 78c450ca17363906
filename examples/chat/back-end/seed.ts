import { load } from 'rubellite/data'
import { Membership, Message, Room, User } from '../models.js'

export async function seed(): Promise<void> {
  if (await load(() => User.count())) return
  const { record: ada } = await User.create({ name: 'Ada' })
  const { record: ben } = await User.create({ name: 'Ben' })
  const { record: cleo } = await User.create({ name: 'Cleo' })
  const { record: lobby } = await Room.create({ name: 'Lobby', founder_id: ada.id })
  const { record: party } = await Room.create({
    name: 'Surprise party',
    private: true,
    founder_id: ada.id,
  })
  for (const { id } of [ada, ben]) await Membership.create({ room_id: party.id, user_id: id })

  const say = (author: User, room: Room, text: string) =>
    Message.create({ text, author_id: author.id, room_id: room.id })
  await say(ada, lobby, 'Welcome! What you write here shows up in every open window.')
  await say(cleo, lobby, 'Is anyone free on Saturday? It has gone very quiet.')
  await say(ben, party, 'The cake is ordered. Not a word to Cleo.')
}
