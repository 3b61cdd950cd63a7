/**
 * Makes the inputs. Rough changes try the readers; gentle ones mostly leave a correct grammar, and so reach the later
 * phases with odd names, keywords, sets and mixes of settings.
 */
import { SETTINGS } from "../../lib/grammar/settings.ts";
import { createRandom, type Random } from "../../lib/random.ts";
import { type Corpus, type FuzzedTarget, targetOf, withoutCode } from "./corpus.ts";

export interface Mutant {
  /** Ends in `.syn` or `.y`. */
  readonly file: string;
  readonly bytes: Uint8Array;
  readonly target: FuzzedTarget;
}

type Change = (text: string, random: Random, others: readonly string[]) => string;

const words = (text: string): string[] => text.trim().split(/\s+/);

const SCRAPS = [
  ..."{}[]()<>'\"`/\\,|=!;:~-+&?$#%^@.* \t\n\f\r\x1a\u00a0\u2028é😀",
  ...words('/* */ // -> ... /... ${ R"( \\u{ %prec %% %{ %} %union %empty $$ $1 $<x>0 $-9 @$ 99999999999'),
  "\n\n",
];
const NAMES = words(`
  eof error grammar __proto__ constructor toString class int default NULL EOF PCB Parser parse undefined a_b A_B _
`).concat("a b", "a  B");
const ELEMENTS = words(String.raw`
  "*/" "/*" "??/" "\\" "\"" "'" "%s" "\n" "\xff" "é" "\u{2028}" "\u{1F600}" "__proto__" "</script>" "a" "ab"
  '\\' '\'' '"' '?' '*' '/' 0 -1 -129 255 256 65535 65536 0x10ffff 0..255 ~0 ~'a' 'a'-'a' '\u{D800}' \p{Lu} eof error
`).concat('"${`"', "'`'");
const WRAPPINGS = words("@? @... @?... {@} [@] [@]... {|@} {@|','}/... [@|@]/... @,@ @|@ {@,@}... ~@ @+'a' @-@");
const ATTRIBUTES = words("left right nonassoc precedence sticky hidden lexeme subgrammar")
  .concat("distinguish keywords", "reserve keywords").map((name) => `${name} { @ }`).concat("disregard @");
const VALUES = words('1 2 0 -1 300 70000 int void long "" "#" "%" "$" "a-b" "*/" "\\\\" "\\"" "$_%" @');
const LIVE_SETTINGS = Object.values(SETTINGS).filter(({ name, target }) => target !== "none" && name !== "target");

const ELEMENT = /'(?:\\.|[^'\n])+'|"(?:\\.|[^"\n])+"|[A-Za-z_]\w*(?: \w+)*/g;

/** A name, a character or a keyword of the text, outside its line comments. */
function pickElement(text: string, random: Random): { readonly index: number; readonly written: string } {
  const found = [...text.replace(/(?<!")\/\/.*/g, (comment) => " ".repeat(comment.length)).matchAll(ELEMENT)];
  const one = found[random.below(found.length)];
  return { index: one?.index ?? 0, written: one?.[0] ?? "" };
}

function splice(text: string, index: number, length: number, inserted: string): string {
  return text.slice(0, index) + inserted + text.slice(index + length);
}

function changeLines(text: string, random: Random, deleted: number, inserted: string[]): string {
  const lines = text.split("\n");
  return lines.toSpliced(random.below(lines.length), deleted, ...inserted).join("\n");
}

function replaceElement(text: string, random: Random, replace: (written: string) => string): string {
  const { index, written } = pickElement(text, random);
  return splice(text, index, written.length, replace(written));
}

function addEntry(text: string, random: Random, entry: string): string {
  return `${text}\n[ ${entry.replace("@", () => pickElement(text, random).written)} ]\n`;
}

const ROUGH: readonly Change[] = [
  (text, random) => splice(text, random.below(text.length), random.below(3), random.pick(SCRAPS)),
  (text, random) => splice(text, random.below(text.length), 1 + random.below(20), ""),
  (text, random) => splice(text, random.below(text.length), 0, random.pick(SCRAPS).repeat(random.below(400))),
  (text, random) => text.slice(0, random.below(text.length)),
];

/** These suit yacc files too. */
const BY_PARTS: readonly Change[] = [
  (text, random) => changeLines(text, random, 1, []),
  (text, random) => changeLines(text, random, 0, [random.pick(text.split("\n"))]),
  (text, random, others) => changeLines(text, random, 0, [random.pick(random.pick(others).split("\n"))]),
  (text, random) => replaceElement(text, random, () => pickElement(text, random).written),
  (text, random) => replaceElement(text, random, () => random.pick(ELEMENTS)),
  (text, random) => {
    const [{ written }, name] = [pickElement(text, random), random.pick(NAMES)];
    return text.replace(ELEMENT, (element) => element === written ? name : element);
  },
];

const BY_NOTATION: readonly Change[] = [
  (text, random) => replaceElement(text, random, (written) => random.pick(WRAPPINGS).split("@").join(written)),
  (text, random) => addEntry(text, random, random.pick(ATTRIBUTES)),
  (text, random) => {
    const { name, kind } = random.pick(LIVE_SETTINGS);
    return addEntry(
      text,
      random,
      kind === "switch" ? random.pick(["", "~"]) + name : `${name} = ${random.pick(VALUES)}`,
    );
  },
  (text, random) => {
    const switches = LIVE_SETTINGS.filter(({ kind }) => kind === "switch" && random.below(6) === 0);
    return addEntry(text, random, switches.map((entry) => (entry.default ? "~" : "") + entry.name).join("\n"));
  },
];

/** The same seed, run and corpus always give the same input. */
export function makeMutant(corpus: Corpus, seed: number, run: number): Mutant {
  const random = createRandom(createRandom(seed).below(2 ** 31) + run);
  const isYacc = random.below(5) === 0;
  const sources = isYacc ? corpus.yacc : corpus.syntax;
  let text = random.pick(sources);
  let target = targetOf(text);
  const bare = !isYacc && random.below(3) > 0;
  if (bare || random.below(4) === 0) target = random.pick(["c", "typescript"] as const);
  if (bare) text = withoutCode(text, target);
  const rough = random.below(3) === 0;
  const changes = [...rough ? ROUGH : [], ...BY_PARTS, ...isYacc || rough ? [] : BY_NOTATION];
  for (let count = 1 + random.below(3); count > 0; count--) text = random.pick(changes)(text, random, sources);
  const bytes = new TextEncoder().encode(text);
  if (rough && random.below(8) === 0) bytes[random.below(bytes.length)] = random.below(256);
  return { file: `run_${seed}_${run}.${isYacc ? "y" : "syn"}`, bytes, target };
}
