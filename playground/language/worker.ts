import type { Answer, Question } from './client.js'
import { LanguageService } from './service.js'

const loading = fetch('declarations.json').then(
  async (response) => new LanguageService(await response.json()),
)

addEventListener('message', async ({ data: { id, method, args } }: MessageEvent<Question>) => {
  const answer: Answer = await loading.then(
    (service) => {
      try {
        return { id, result: Reflect.apply(service[method], service, args) }
      } catch (error) {
        // TypeScript can trip over half-typed code. The next question may well work.
        console.error(error)
        return { id }
      }
    },
    () => ({ id, isDown: true }),
  )
  postMessage(answer)
})
