// One literal sample of each stored format. They must open in every release: add, but never edit.
export const SHARED_CODE =
  "import { DIV, mount } from 'rubellite'\n\nmount(DIV('日本🙂'), '#app')\n"

export const LINK_VERSION_1 =
  '#code=1.JYWwDg9gTgLgBAbzgEQJIDUA0cQQK4B28AvnAGZQQhwDkUeARgKYA2LwMTNAUN7oTAAUadIJqBT00A05oF4NwEJ7NAJTYaAYgCGYMIu5A.1jjhyv0'

export const DRAFT_VERSION_1 = [
  'rubellite-playground:draft:m4x1abcd',
  '{"version":1,"title":"Mine","code":"console.log(1)\\n","step":"forms","saved_at":1760000000000}',
]

export const SETTINGS_VERSION_1 = [
  'rubellite-playground:settings',
  '{"version":1,"theme":"dark","editor_width":40,"preview_height":50}',
]

export const HISTORY_VERSION_1 = [
  'rubellite:console-history',
  '{"version":1,"inputs":["1 + 1","cart"]}',
]

export const SHARED_FILES = {
  'main.ts':
    "import { mount } from 'rubellite'\nimport { text } from './words/text.js'\n\nmount(text, '#app')\n",
  'words/text.ts': "export const text = '日本🙂'\n",
}

export const LINK_VERSION_2 =
  '#code=2.N4IgtghglgdgdAFwM4gFwimADgewE4IAEwhYOArjEQL6EBmeOYhA5HuQEYCmANj1Ai4sAOjEy4CxQoIAeNeo2Ys4AegDu_ACZIVshHABWSETFFlKCABR6ANKwDEELFhYBKUSBsgNebbq5yiCjoARJEAMY4MEhEeoQAvKyAp6aANOaAvBuAQnsmINRAA.1wpechg'

export const DRAFT_VERSION_2 = [
  'rubellite-playground:draft:m5y2efgh',
  '{"version":2,"title":"Mine","files":{"main.ts":"import { mount } from \'rubellite\'\\nimport { text } from \'./words/text.js\'\\n\\nmount(text, \'#app\')\\n","words/text.ts":"export const text = \'日本🙂\'\\n"},"saved_at":1790000000000}',
]
