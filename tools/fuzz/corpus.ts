/** The files that the fuzzer starts from: every grammar in fixtures/ and examples/, and the yacc files beside this. */
import { walkSync } from "@std/fs/walk";
import { join } from "@std/path/join";
import type { Settings } from "../../lib/grammar/settings.ts";
import { readSyntax } from "../../lib/syntax/read.ts";
import type { Code, Target, TypeName } from "../../lib/syntax/statement.ts";
import { ROOT } from "../run_deno.ts";

/** JavaScript is left out: it shares its emitter with TypeScript, and has no compiler to object. */
export type FuzzedTarget = Exclude<Target, "javascript">;

export interface Corpus {
  readonly syntax: readonly string[];
  readonly yacc: readonly string[];
}

/** Types that need no declaration. */
const PLAIN_TYPES: Record<FuzzedTarget, RegExp> = {
  c: /^(?:void|int|long|double|(?:unsigned )?char \*)$/,
  typescript: /^(?:void|number)$/,
};

export function readCorpus(): Corpus {
  const read = (...exts: string[]): string[] =>
    ["fixtures", "examples", "tools"]
      .flatMap((folder) => [...walkSync(join(ROOT, folder), { exts })].map(({ path }): string => path))
      .sort()
      .map((path) => Deno.readTextFileSync(path));
  return { syntax: read(".syn", ".case").map((text) => text.split(/^----$/m)[0]!), yacc: read(".y") };
}

export function targetOf(source: string): FuzzedTarget {
  return /\btarget = t/.test(source) ? "typescript" : "c";
}

/** The grammar without procedures, parameters, embedded code and the types that `target` lacks. */
export function withoutCode(source: string, target: FuzzedTarget): string {
  const cuts = ownCode(source, targetOf(source), target).map(({ span }) => span).sort((left, right) =>
    left.start - right.start
  );
  let text = "";
  let end = 0;
  for (const cut of cuts) {
    text += `${source.slice(end, cut.start)}\0`;
    end = cut.end;
  }
  return (text + source.slice(end))
    .replace(/!\s*(?:\{\0\}|\0;)/g, "'!'")
    .replace(/(?:=|extend \w+)?\s*(?:\{\0\}|\0;)|\(\s*\0\s*\)|(?<=[\w'"\]}.?]):[a-z]\w*/g, "")
    .replace(/(?:wrapper|destructor)\b[^\]\n]*|\w[\w ]*\0/g, "");
}

/** All that the user wrote in `language` and that the compiler for `target` could therefore refuse. */
export function ownCode(
  source: string | Uint8Array,
  language: FuzzedTarget,
  target: FuzzedTarget = language,
): (Code | TypeName)[] {
  const found: (Code | TypeName)[] = [];
  const addType = (type: TypeName): void => void (PLAIN_TYPES[target].test(type.text) || found.push(type));
  const pending: unknown[] = [readSyntax(source, { file: "", target: language }).statements];
  for (const node of pending) {
    if (typeof node !== "object" || node === null) continue;
    if ("form" in node) found.push(node as Code);
    else if ("text" in node && "span" in node && !("kind" in node)) addType(node as TypeName);
    else for (const child of Object.values(node)) pending.push(child);
  }
  return found;
}

/** Whether a setting names a type, or leaves a declaration to the user's code. */
export function settingsNeedCode(settings: Settings): boolean {
  const { defaultTokenType, defaultInputType, contextType, stateType, parserStackAlignment, pointerType } = settings;
  const plain = PLAIN_TYPES[settings.target as FuzzedTarget];
  if (settings.target === "typescript") {
    return ![defaultTokenType, defaultInputType, stateType || "void"].every((type) => plain.test(type));
  }
  return !settings.declarePcb || !/^(?:const )?(?:unsigned )?char \*$/.test(pointerType) ||
    ![defaultTokenType, defaultInputType, contextType || "int", parserStackAlignment].every((type) => plain.test(type));
}
