/** A command that cannot be done as it was asked. Its message is all that the user needs. */
export class Refusal extends Error {}
