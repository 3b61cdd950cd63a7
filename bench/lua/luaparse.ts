/** luaparse doing the work that the example does: no comments, scopes or locations, and strings decoded. */
import { loadPackage } from "../harness/packages.ts";

const luaparse = loadPackage<{ parse(text: string, options: object): unknown }>("luaparse");
const OPTIONS = { luaVersion: "5.3", comments: false, encodingMode: "pseudo-latin1" };

export function parse(text: string): unknown {
  return luaparse.parse(text, OPTIONS);
}
