/** The texts of `ag --help` and `ag COMMAND --help`, made from the table of commands. */
import { type Command, COMMANDS, type Flag } from "./commands.ts";

export function overview(): string {
  return `ag turns an AnaGram syntax file (.syn) into an LALR(1) parser in C, TypeScript or JavaScript.

Usage:
${
    columns([
      ["ag FILE...", "the same as ag build"],
      ...COMMANDS.map((command) => [call(command), command.summary] as const),
    ])
  }
Examples:
  ag calc.syn
  ag check calc.syn
  ag parse calc.syn input.txt

".syn" may be left off. "ag COMMAND --help" lists a command's flags, and "ag --version" prints the version.
Exit status: 0 done, 1 errors in the grammar or the input, 2 bad usage or a file that cannot be used.
`;
}

export function helpFor(command: Command): string {
  const summary = `${command.summary[0]!.toUpperCase()}${command.summary.slice(1)}.`;
  return `Usage: ${usage(command)}

${command.details === undefined ? summary : `${summary}\n${command.details}`}

Flags:
${columns(command.flags.map((flag) => [spell(flag), flag.help]))}
Examples:
${command.examples.map((example) => `  ${example}\n`).join("")}`;
}

export function usage(command: Command): string {
  return `${call(command)} [FLAGS]`;
}

function call(command: Command): string {
  return ["ag", command.name, ...command.operands].join(" ");
}

function spell({ name, letter, value }: Flag): string {
  const names = letter === undefined ? `--${name}` : `-${letter}, --${name}`;
  return value === undefined ? names : `${names} ${typeof value === "string" ? value : value.join("|")}`;
}

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("");
}
