// @vitest-environment node
import { load, model } from 'rubellite/data'
import { expect, test } from 'vitest'
import { memoryServer } from './support/memory.js'
import { sample, User } from './support/models.js'

class Task extends model('tasks')
  .attribute('owner_id', Number, { default: null })
  .attribute('reviewer_id', Number, { default: null }) {
  #key = 'reviewer_id'
  constructor() {
    super()
    this.firstOwner = this.owner_id
  }
  get owner() {
    return this.belongs_to(User, 'owner_id')
  }
  get reviewer() {
    return this.owner && this.belongs_to(User, this.#key)
  }
  get checker() {
    const user = this.belongs_to(User, 'reviewer_id')
    return this.owner ? user : null
  }
  get second() {
    return this.owner?.name === 'Ann' ? this.reviewer : this.owner
  }
  get named() {
    const user = this.belongs_to(User, 'reviewer_id')
    return user?.name ? user : null
  }
  get author() {
    return this.owner
  }
  get owners_profile() {
    return this.owner?.profile
  }
  get owners_name() {
    return this.owner?.name
  }
}

function start() {
  const tasks = [
    { id: 1, owner_id: 1, reviewer_id: 1 },
    { id: 2, owner_id: null, reviewer_id: null },
  ]
  memoryServer({ ...sample(), tasks })
  return load(() => [User.find(2), Task.find(1), Task.find(2), Task.find(1).owner?.name])
}

test.each([
  ['reviewer', 'reviewer_id', 'reviewer_id'],
  ['checker', 'reviewer_id', 'reviewer_id'],
  ['named', 'reviewer_id', 'reviewer_id'],
  ['second', 'reviewer_id', 'owner_id'],
  ['author', 'owner_id', 'owner_id'],
])('set assigns the association that %s returns', async (name, ofOwned, ofUnowned) => {
  const [bob, owned, unowned] = await start()
  expect(owned.set(name, bob).changes).toEqual({ [ofOwned]: [1, 2] })
  expect(unowned.set(name, bob).changes).toEqual({ [ofUnowned]: [null, 2] })
  expect(owned.set(name, null).changes).toEqual({ [ofOwned]: [1, null] })
})

test.each(['owners_profile', 'owners_name', 'owner_id'])('set refuses %s', async (name) => {
  const [bob, owned] = await start()
  expect(() => owned.set(name, bob)).toThrow('is not a belongs_to or a has_one')
  expect(owned.changed).toBe(false)
})

test("a model's own constructor sees the loaded row", async () => {
  memoryServer({ tasks: [{ id: 1, owner_id: 7 }] })
  const task = await load(() => Task.first())
  expect([task.firstOwner, task.constructor, task.is_new]).toEqual([7, Task, false])
})
