/** A whole programming language, against a parser that was written without a generator. */
import { race, ratioTable, speedTable } from "../harness/race.ts";
import type { Section } from "../harness/section.ts";
import { intoTree, LUA, MALFORMED_LUA, penlightFiles } from "../lua/course.ts";

export const lua: Section = {
  title: "TypeScript: Lua into a tree",
  async run(options) {
    const inputs = [intoTree("Penlight", penlightFiles())];
    const outcome = await race({ name: "lua", parsers: Object.values(LUA), inputs, malformed: MALFORMED_LUA }, options);
    return [speedTable(outcome), ratioTable(outcome, [LUA.example], [[LUA.luaparse, [1]], [LUA.traditional]])];
  },
};
