/** Holds a command line against its command's entry in the table, so that a command sees only valid arguments. */
import { parseArgs } from "@std/cli/parse-args";
import { suggest } from "../suggest.ts";
import { type Arguments, type Command, COMMANDS, type Flag } from "./commands.ts";
import { UsageError } from "./failure.ts";
import { expandWildcards } from "./operands.ts";

interface Parsed {
  readonly _: readonly string[];
  readonly [flag: string]: boolean | readonly string[] | undefined;
}

export function parseArguments(command: Command, args: readonly string[]): Arguments | "help" {
  const unknown: string[] = [];
  const valued = command.flags.filter((flag) => flag.value !== undefined).map((flag) => flag.name);
  const parsed = parseArgs(spellOutLetters(command, args), {
    boolean: ["help", ...command.flags.filter((flag) => flag.value === undefined).map((flag) => flag.name)],
    // Without "_" here, a file named 007 would come back as the number 7.
    string: ["_", ...valued],
    collect: valued,
    alias: { h: "help" },
    unknown: (arg: string, flag?: string) => {
      if (flag !== undefined) unknown.push(arg);
      return flag === undefined;
    },
  }) as unknown as Parsed;
  if (parsed.help) return "help";
  if (unknown[0] !== undefined) refuseFlag(command, unknown[0].split("=")[0]!);

  const values = new Map<string, string[]>();
  for (const flag of command.flags) {
    const given = parsed[flag.name];
    if (typeof given === "object") values.set(flag.name, given.map((value) => checkValue(flag, value)));
  }
  return {
    operands: checkOperands(command, parsed._),
    has: (flag) => parsed[flag] === true,
    value: (flag) => values.get(flag)?.at(-1),
    values: (flag) => values.get(flag) ?? [],
  };
}

/** The one of `choices` that the user typed as `what`. */
export function choose<Choice extends string>(what: string, word: string, choices: readonly Choice[]): Choice {
  const chosen = choices.find((choice) => choice === word.toLowerCase());
  if (chosen !== undefined) return chosen;
  const list = `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`;
  throw new UsageError(`${what} is ${list}, not "${word}"${didYouMean(suggest(word, choices))}`);
}

export function didYouMean(nearest: string | undefined): string {
  return nearest === undefined ? "" : `; did you mean "${nearest}"?`;
}

/** Turns `-oFILE` and `-o FILE` into `--output=FILE`, which `parseArgs` reads whatever FILE looks like. */
function spellOutLetters(command: Command, args: readonly string[]): string[] {
  const spelt: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const arg = args[index]!;
    if (arg === "--") return [...spelt, ...args.slice(index)];
    const flag = command.flags.find((flag) => flag.letter !== undefined && arg.startsWith(`-${flag.letter}`));
    if (flag === undefined || suggest(arg, [`--${flag.name}`]) !== undefined) {
      spelt.push(arg);
      continue;
    }
    const attached = arg.slice(2).replace(/^=/, "");
    const value = attached !== "" || /^-./.test(args[index + 1] ?? "") ? attached : args[++index] ?? "";
    spelt.push(`--${flag.name}=${checkValue(flag, value)}`);
  }
  return spelt;
}

function refuseFlag(command: Command, typed: string): never {
  const name = typed.replace(/^-+/, "");
  const flags = [...command.flags.map((flag) => flag.name), "help"];
  const owner = COMMANDS.find((other) => other.flags.some((flag) => flag.name === name || flag.letter === name));
  if (owner !== undefined && !flags.includes(name)) {
    throw new UsageError(`${typed} is a flag of "ag ${owner.name}", not of "ag ${command.name}"`);
  }
  const chooser = command.flags.find(({ value }) => typeof value === "object" && value.includes(name));
  if (chooser !== undefined) throw new UsageError(`unknown flag ${typed}${didYouMean(`--${chooser.name} ${name}`)}`);
  if (name === "") throw new UsageError(`unknown flag ${typed}`);
  const nearest = flags.find((flag) => flag.startsWith(name)) ?? suggest(name, [...flags, "version"]);
  throw new UsageError(`unknown flag ${typed}${didYouMean(nearest && `--${nearest}`)}`);
}

function checkValue(flag: Flag, value: string): string {
  if (value === "") throw new UsageError(`--${flag.name} needs a value`);
  if (typeof flag.value !== "object") return value;
  return flag.synonyms?.get(value.toLowerCase()) ?? choose(`--${flag.name}`, value, flag.value);
}

function checkOperands(command: Command, operands: readonly string[]): [string, ...string[]] {
  const missing = command.operands[operands.length];
  if (missing !== undefined && !missing.startsWith("[")) {
    const explanation = command.details?.startsWith(`${missing} is`)
      ? `; it${command.details.slice(missing.length, -1)}`
      : "";
    throw new UsageError(`${missing.replace("...", "")} is missing${explanation}`);
  }
  const takesMany = command.operands.at(-1)?.includes("...");
  const extra = operands[command.operands.length];
  if (extra !== undefined && !takesMany) {
    throw new UsageError(`"${extra}" is one argument too many`);
  }
  if (operands.includes("")) throw new UsageError("an argument is empty");
  return (takesMany ? operands.flatMap(expandWildcards) : operands) as [string, ...string[]];
}
