import { pascalCase } from '../utils/pascal-case.js'
import { Refusal } from './refusal.js'

/** `user_card` gives the name UserCard, and the file user-card. `kind` and `example` are for a refusal. */
export function parseName(given: string, kind: string, example: string) {
  if (!/^[a-z][a-z\d]*([-_][a-z\d]+)*$/i.test(given)) {
    throw new Refusal(
      `"${given}" cannot name a ${kind}. Start with a letter, and use only letters, digits and ` +
        `single dashes or underscores: ${example}.`,
    )
  }
  const name = pascalCase(given)
  // Capitals in a row are one word: URLField is url-field.
  const file = name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-').toLowerCase()
  return { name, file }
}

/** Singular endings with their plurals. The first that fits applies. */
const PLURALS: [RegExp, string][] = [
  [/(news|series|species)$/, '$1'],
  [/person$/, 'people'],
  [/child$/, 'children'],
  [/quiz$/, 'quizzes'],
  [/sis$/, 'ses'],
  [/([^aeiou])y$/, '$1ies'],
  [/(ss|us|as|x|z|ch|sh)$/, '$1es'],
  [/s$/, 's'],
]

export function pluralOf(word: string): string {
  const rule = PLURALS.find(([ending]) => ending.test(word))
  return rule ? word.replace(...rule) : `${word}s`
}
