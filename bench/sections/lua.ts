/** A whole programming language, against a parser that was written without a generator. */
import { compare, ratioTable, speedTable } from "../harness/compare.ts";
import type { Section } from "../harness/section.ts";
import { intoTree, LUA, MALFORMED_LUA, penlightFiles } from "../lua/parsers.ts";

export const lua: Section = {
  title: "TypeScript: Lua into a tree",
  async run(options) {
    const inputs = [intoTree("Penlight", penlightFiles())];
    const outcome = await compare(
      { name: "lua", parsers: Object.values(LUA), inputs, malformed: MALFORMED_LUA },
      options,
    );
    return [speedTable(outcome), ratioTable(outcome, [LUA.example], [[LUA.luaparse, 1], [LUA.traditional]])];
  },
};
