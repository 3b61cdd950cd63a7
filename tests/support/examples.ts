/** The grammars in examples/, and ways to spoil the texts that they accept. */
import { load } from "./typescript_modules.ts";

export function readExample(path) {
  return Deno.readTextFileSync(new URL(`../../examples/${path}`, import.meta.url));
}

export function loadExample(path) {
  return load(readExample(path), { file: path });
}

/** The text with one character dropped, or with one of `pieces` added or put in a character's place. */
export function mutate(text, random, pieces) {
  const at = random.below(text.length + 1);
  const [dropped, added] = random.pick([[1, ""], [0, random.pick(pieces)], [1, random.pick(pieces)]]);
  return text.slice(0, at) + added + text.slice(at + dropped);
}

/** `{ value }`, or `{ error }` for the kind of error that rejects an input. */
export function attempt(parse, ErrorClass) {
  try {
    return { value: parse() };
  } catch (error) {
    if (error instanceof ErrorClass) return { error };
    throw error;
  }
}
