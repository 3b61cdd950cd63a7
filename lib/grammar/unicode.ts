/** Case folding and `\p{...}` classes. Both take their data from the JavaScript engine, so ag carries no tables. */
import { type CharacterSet, contains, LAST_CODE_POINT, type Range, setOf } from "./character_set.ts";
import type { Settings } from "./settings.ts";

type CaseSettings = Pick<Settings, "caseSensitive" | "isoLatin1" | "unicode">;

/** No letter past this one has two cases. */
const LAST_CASED_CODE = 0x1e943;

/** The one code that stands for both cases of a letter; `code` itself if the grammar minds case. */
export function foldCase(code: number, settings: CaseSettings): number {
  if (settings.caseSensitive) return code;
  if (code < 0x80) return code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
  if (!settings.unicode) {
    return settings.isoLatin1 && code >= 0xe0 && code <= 0xfe && code !== 0xf7 ? code - 0x20 : code;
  }
  if (code > LAST_CASED_CODE) return code;
  const lower = String.fromCodePoint(code).toLowerCase();
  const upper = onlyCode(lower.toUpperCase()) ?? onlyCode(lower) ?? code;
  // The Kelvin sign and its like stay apart from ASCII, so that an ASCII keyword matches ASCII alone.
  return upper < 0x80 ? code : upper;
}

function onlyCode(text: string): number | undefined {
  const code = text.codePointAt(0)!;
  return text.length === (code > 0xffff ? 2 : 1) ? code : undefined;
}

/** A function that adds to a set the other case of each of its letters. It keeps what it has worked out. */
export function caseCloser(settings: CaseSettings): (set: CharacterSet) => CharacterSet {
  if (settings.caseSensitive) return (set) => set;
  const ascii = caseGroups(0, 0x7f, settings);
  let others: number[][] | undefined;
  return (set) => {
    const beyondAscii = set.length > 0 && set.at(-1)![1] > 0x7f;
    if (beyondAscii) others ??= caseGroups(0x80, settings.unicode ? LAST_CASED_CODE : 0xff, settings);
    const groups = beyondAscii ? [...ascii, ...others!] : ascii;
    const touched = groups.filter((group) => group.some((code) => contains(set, code)));
    return setOf([...set, ...touched.flat().map((code): Range => [code, code])]);
  };
}

function caseGroups(low: number, high: number, settings: CaseSettings): number[][] {
  const groups = new Map<number, number[]>();
  for (let code = low; code <= high; code++) {
    const folded = foldCase(code, settings);
    if (folded !== code) groups.set(folded, [...groups.get(folded) ?? [folded], code]);
  }
  return [...groups.values()];
}

/** The code points with a Unicode property, or undefined if there is no such property. A script needs no prefix. */
export function propertySet(name: string): CharacterSet | undefined {
  if (!/^\w+(=\w+)?$/.test(name)) return undefined;
  const pattern = propertyPattern(name) ?? propertyPattern(`Script=${name}`);
  if (!pattern) return undefined;
  const ranges: Range[] = [];
  // Blocks of this size keep leading and trailing surrogates apart, which would otherwise pair up.
  const block = new Array<number>(0x400);
  for (let base = 0; base <= LAST_CODE_POINT; base += block.length) {
    for (let index = 0; index < block.length; index++) block[index] = base + index;
    const width = base > 0xffff ? 2 : 1;
    for (const { index, 0: run } of String.fromCodePoint(...block).matchAll(pattern)) {
      ranges.push([base + index / width, base + (index + run.length) / width - 1]);
    }
  }
  return setOf(ranges);
}

function propertyPattern(name: string): RegExp | undefined {
  try {
    return new RegExp(`\\p{${name}}+`, "gu");
  } catch {
    return undefined;
  }
}
