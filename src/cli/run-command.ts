import { generateComponent } from './generate.js'
import { createApp } from './new.js'
import { Refusal } from './refusal.js'

const HELP = {
  new: `Usage: rubellite new DIR

Makes a Vite app with a router and a test, in a folder that is new or empty.
The app depends on a copy of this very package, in its vendor folder.`,

  generate: `Usage: rubellite generate component NAME

Adds src/components/NAME.ts and its test, in the app that holds the current folder.
NAME may be spelt UserCard, user-card or user_card. No file is ever overwritten.`,

  all: `Usage: rubellite COMMAND

  new DIR                   Make an app
  generate component NAME   Add a component and its test

Each command has --help.`,
}

/** Does what the arguments ask, and gives the text to print. */
export function runCommand(args: string[], cwd: string): string {
  const [command, ...rest] = args
  const help = command === 'new' || command === 'generate' ? HELP[command] : HELP.all
  if (!command || command === 'help' || args.includes('--help') || args.includes('-h')) return help

  const refuse = (problem: string): never => {
    throw new Refusal(`${problem}\n\n${help}`)
  }
  const option = args.find((arg) => arg.startsWith('-'))
  if (option) refuse(`there is no option ${option}.`)
  if (command === 'new') {
    const [folder, ...extra] = rest
    return folder && !extra.length ? createApp(folder, cwd) : refuse('new needs one folder.')
  }
  if (command !== 'generate') refuse(`there is no command "${command}".`)
  const [kind, name, ...extra] = rest
  if (kind !== 'component') refuse(`generate makes a component${kind ? `, not a "${kind}"` : ''}.`)
  return name && !extra.length
    ? generateComponent(name, cwd)
    : refuse('a component needs one name.')
}
