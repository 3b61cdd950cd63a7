/** The flag `--start`. */
import type { Automaton } from "../lalr/automaton.ts";
import { suggest } from "../suggest.ts";
import { didYouMean } from "./arguments.ts";
import type { Arguments } from "./commands.ts";
import { Failure } from "./failure.ts";

/** The entry point that the flag names; nothing if it names the grammar token, or is not given. */
export function entryPointOf(args: Arguments, { grammar, entryPoints }: Automaton): string | undefined {
  const start = args.value("start");
  const names = entryPoints.map(({ name }) => name);
  if (start === undefined || names.includes(start)) return start;
  if (start === grammar.settings.grammarToken) return undefined;
  const advice = grammar.namedTokens.has(start) || names.length === 0
    ? `; add it, or try it with --set "entry points { ${start} }"`
    : didYouMean(suggest(start, names)) || `; they are ${names.join(", ")}`;
  throw new Failure(`"${start}" is not among the entry points of ${grammar.file}${advice}`);
}
