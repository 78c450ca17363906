import { generateComponent } from './generate.js'
import { generateModel } from './generate-model.js'
import { createApp } from './new.js'
import { Refusal } from './refusal.js'

const HELP = {
  new: `Usage: rubellite new DIR [--full-stack]

Makes a Vite app with a router and a test, in a folder that is new or empty.
With --full-stack it also has a server, a database, sign-in and prerendered pages.
The app depends on a copy of this very package, in its vendor folder.`,

  generate: `Usage: rubellite generate component NAME
       rubellite generate model NAME [FIELD:TYPE[:unique|:index]...]

Adds to the app that holds the current folder. No file is ever overwritten.
NAME may be spelt UserCard, user-card or user_card.

A component is src/components/NAME.ts, and has a test.
A model is src/models/NAME.ts. It has a policy that denies everything, and a test of that.

  rubellite generate model Post title:string:unique published:boolean user:references

TYPE is string (the default), text, number, integer, float, boolean, date (a day),
datetime, json, or references (the id of the model that FIELD names).`,

  all: `Usage: rubellite COMMAND

  new DIR [--full-stack]              Make an app
  generate component NAME             Add a component and its test
  generate model NAME FIELD:TYPE...   Add a model, its policy and a test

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
  const isOwnOption = (arg: string) => command === 'new' && arg === '--full-stack'
  const option = args.find((arg) => arg.startsWith('-') && !isOwnOption(arg))
  if (option) refuse(`there is no option ${option}.`)
  if (command === 'new') {
    const [folder, ...extra] = rest.filter((arg) => !isOwnOption(arg))
    if (!folder || extra.length) return refuse('new needs one folder.')
    return createApp(folder, cwd, { isFullStack: rest.some(isOwnOption) })
  }
  if (command !== 'generate') refuse(`there is no command "${command}".`)
  const [kind, name, ...extra] = rest
  if (kind === 'model') {
    return name ? generateModel(name, extra, cwd) : refuse('a model needs a name.')
  }
  if (kind !== 'component') {
    refuse(`generate makes a component or a model${kind ? `, not a "${kind}"` : ''}.`)
  }
  return name && !extra.length
    ? generateComponent(name, cwd)
    : refuse('a component needs one name.')
}
