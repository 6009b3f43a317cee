/** Input that cannot be used: a scenario, link or file. The message names the cause and is meant for the user. */
export class InputError extends Error {
  override readonly name = 'InputError';
}
