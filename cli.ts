/**
 * The `ag` command, which turns an AnaGram syntax file into an LALR(1) parser in C, TypeScript or JavaScript.
 *
 * ```sh
 * deno run --allow-read --allow-write jsr:@ag/cli grammar.syn
 * ```
 *
 * `--help` lists the commands. The same work is offered as a library by `@ag/cli/mod`.
 *
 * @module
 */
import { main } from "./lib/cli/main.ts";

// `Deno.exit` would end the process before Deno has saved the compiled code for the next start.
if (import.meta.main) Deno.exitCode = await main(Deno.args);
