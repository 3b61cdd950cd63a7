/**
 * Prints the milliseconds that it takes to import a parser, and then what it makes of each input.
 * Arguments: the module, and a file with a JSON string on each line.
 */
import { pathToFileURL } from "node:url";

const [module = "", inputs = ""] = Deno.args;
const start = performance.now();
const { parse }: { parse: (text: string) => unknown } = await import(pathToFileURL(module).href);
console.log(String(performance.now() - start));

for (const line of Deno.readTextFileSync(inputs).split("\n").filter(Boolean)) {
  try {
    parse(JSON.parse(line));
    console.log("accepted");
  } catch {
    console.log("rejected");
  }
}
