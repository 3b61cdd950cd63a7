/** The Lua parsers and their input. */
import { buildWithAg, generatedScript, script, TRADITIONAL } from "../harness/make.ts";
import { installPackages } from "../harness/packages.ts";
import { BENCH, execute, missing, ROOT } from "../harness/programs.ts";
import type { Input, Parser } from "../harness/compare.ts";

const PENLIGHT = "/usr/share/lua/5.1/pl";
const DIGEST = `${BENCH}/lua/digest.ts`;
const LUAPARSE = `${BENCH}/lua/luaparse.ts`;

function ours(name: string, settings?: readonly string[]): Parser {
  const grammar = `${ROOT}/examples/lua/lua.syn`;
  return { name, make: (folder) => generatedScript(buildWithAg(grammar, `${folder}/parser.ts`, settings), DIGEST) };
}

export const LUA = {
  example: ours("ag, the example"),
  traditional: ours("ag, traditional engine", TRADITIONAL),
  luaparse: { name: "luaparse", make: () => script(LUAPARSE, DIGEST) },
} as const satisfies Record<string, Parser>;

export const MALFORMED_LUA: readonly string[] = ["x = = 1", "if x then", "x = 'a", "local end = 1"];

export function penlightFiles(): string[] {
  try {
    const names = [...Deno.readDirSync(PENLIGHT)].map(({ name }) => name).filter((name) => name.endsWith(".lua"));
    return names.sort().map((name) => `${PENLIGHT}/${name}`);
  } catch (error) {
    throw error instanceof Deno.errors.NotFound ? missing(PENLIGHT, "lua-penlight") : error;
  }
}

/** luaparse says what is right. */
export function intoTree(name: string, paths: readonly string[]): Input {
  installPackages();
  return { name, paths, expected: execute([...script(LUAPARSE, DIGEST).command, ...paths]).trim() };
}
