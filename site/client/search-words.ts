// What a reader types, in the manual's words.

/** Words that people search for, and what the manual calls those things. */
const SYNONYMS: [typed: RegExp, ours: string][] = [
  [/\bhmr\b/i, 'hot module replacement'],
  [/\b(auth|authentication|log ?in|sign-?in)\b/i, 'signing in'],
  [/\b(authori[sz]ation|permissions?)\b/i, 'policies'],
  [/\b(real-?time|web ?sockets?)\b/i, 'live'],
  [/\bmigrations?\b/i, 'tables'],
  [/\bcdn\b/i, 'without a build'],
  [/\berror boundar(y|ies)\b/i, 'errors rescue'],
  [/\b(keyboard|shortcuts?)\b/i, 'events key'],
]
const QUESTION = /^\s*(how (do|can) (i|you)|how to|what is)\s+(?=\S)/i

/** The query as it is, with our words for its own, and with `whileLoading` as `while_loading`. */
export function readingsOf(typed: string): string[] {
  const query = typed.replace(QUESTION, '')
  const translated = SYNONYMS.reduce((text, [word, ours]) => text.replace(word, ours), query)
  return [...new Set([query, translated, query.replace(/(?<=[a-z])[A-Z]/g, '_$&')])]
}
