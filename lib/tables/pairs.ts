/** Brackets, quotes and the like, so that a message can say where the one that is still open began. */
import type { Grammar, Rule } from "../grammar/grammar.ts";
import { reach } from "../grammar/reach.ts";
import type { Automaton } from "../lalr/automaton.ts";

/** Two elements of a rule, of which the second closes the first. */
export interface Pair {
  readonly open: number;
  readonly close: number;
  /** What a message calls the pair, and its closing token. */
  readonly name: string;
  readonly closer: number;
}

export interface PairTables {
  /**
   * By state. If it stands inside a pair: how many entries down the opening one is. Else, negated: how many entries
   * belong to the rule that began last.
   */
  readonly distances: number[];
  /** By state: that pair's place in `names` and `closers`. */
  readonly kinds: number[];
  readonly names: string[];
  readonly closers: number[];
}

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}", "<": ">" };

function unpadded({ tokens }: Grammar, token: number): number {
  return tokens[token]!.inner ?? token;
}

/** The text of a keyword or a single character, or else "". */
export function literalOf(grammar: Grammar, token: number): string {
  const { keyword, characters } = grammar.tokens[unpadded(grammar, token)]!;
  const [low = -1, high] = characters?.length === 1 ? characters[0]! : [];
  return keyword?.text ?? (low === high && low > 0 && low <= 0x10ffff ? String.fromCodePoint(low) : "");
}

/** For a list in a lexeme that grows from a mark, as in `head -> "/*" | head, ~eof`: that mark. Else "". */
function markOfHead(grammar: Grammar, token: number): string {
  const rules = grammar.tokens[token]!.rules.map((rule) => grammar.rules[rule]!);
  const seeds = rules.filter(({ right }) => right[0] !== token);
  if (seeds.length !== 1 || rules.length === 1) return "";
  const { right, written = right, lexical } = seeds[0]!;
  const mark = lexical && written.length > 0 ? literalOf(grammar, written[0]!) : "";
  return /\W$/.test(mark) ? mark : "";
}

/** The text with which a rule opens, or "". */
function openingOf(grammar: Grammar, { left, right, written = right, lexical }: Rule): string {
  const [first] = written;
  if (first === undefined) return "";
  return literalOf(grammar, first) || (lexical && first !== left[0] ? markOfHead(grammar, first) : "");
}

/** Whether the rule is all one quoted text, comment or block of the kind `begin ... end`. */
function isDelimited(grammar: Grammar, rule: Rule): boolean {
  const { right, written = right, lexical } = rule;
  if (written.length < 2) return false;
  const [first, last] = [openingOf(grammar, rule), literalOf(grammar, written.at(-1)!)];
  if (first === "" || last === "" || (written.length === 2 && literalOf(grammar, written[0]!) !== "")) return false;
  const repeats = written.some((token) => ["virtual", "named"].includes(grammar.tokens[token]!.kind));
  return first === last || (lexical && repeats && /\W/.test(last)) || (/^[a-z]/i.test(first) && /^[a-z]/i.test(last));
}

export function pairsOf(grammar: Grammar, rule: Rule): Pair[] {
  const { right, written = right, left } = rule;
  if (rule.origin !== "user" || written.length < 2) return [];
  const pair = (open: number, close: number, name: string): Pair => (
    { open, close, name, closer: unpadded(grammar, written[close]!) }
  );
  const pairs: Pair[] = [];
  const opened: number[] = [];
  const texts = written.map((token) => literalOf(grammar, token));
  texts.forEach((text, index) => {
    const open = opened.at(-1);
    if (open !== undefined && text.startsWith(CLOSERS[texts[open]!.at(-1)!]!)) {
      pairs.push(pair(opened.pop()!, index, quoted(texts[open]!)));
    } else if (Object.hasOwn(CLOSERS, text.at(-1) ?? "")) opened.push(index);
  });
  const isBlock = !/^[a-z]/i.test(texts[0]!) && /^end/i.test(texts.at(-1)!);
  if (isBlock) return [...pairs, pair(0, written.length - 1, "block")];
  if (pairs.some(({ open }) => open === 0) || !isDelimited(grammar, rule)) return pairs;
  return [...pairs, pair(0, written.length - 1, nameOf(grammar, left[0]!, openingOf(grammar, rule)))];
}

/** What a message calls a delimited token that starts with this text. */
function nameOf(grammar: Grammar, token: number, opening: string): string {
  if (/^[a-z]/i.test(opening)) return quoted(opening);
  const { name, description, rules, lexeme, template } = grammar.tokens[token]!;
  const isNamed = template === undefined && rules.every((rule) => isDelimited(grammar, grammar.rules[rule]!));
  const own = isNamed ? description?.replace(/^(an?|the) /, "") ?? name : undefined;
  if (/["']$/.test(opening)) return lexeme && own || "string";
  return own ?? (reach(grammar, grammar.skips).has(token) ? "comment" : quoted(opening));
}

function quoted(text: string): string {
  return text.length === 1 ? `'${text}'` : `"${text}"`;
}

export function pairTables({ grammar, items, states }: Automaton): PairTables {
  const byRule = grammar.rules.map((rule) => pairsOf(grammar, rule));
  const tables: PairTables = { distances: [], kinds: [], names: [], closers: [] };
  const known = new Map<string, number>();
  for (const { kernel } of states) {
    let [least, distance, innermost] = [Infinity, Infinity, undefined as Pair | undefined];
    for (const item of kernel) {
      const position = item - items.first[items.rule[item]!]!;
      least = Math.min(least, position);
      for (const pair of byRule[items.rule[item]!]!) {
        if (pair.open >= position || pair.close < position || position - pair.open >= distance) continue;
        [distance, innermost] = [position - pair.open, pair];
      }
    }
    const key = `${innermost?.closer} ${innermost?.name}`;
    if (innermost && !known.has(key)) {
      known.set(key, tables.names.push(innermost.name) - 1);
      tables.closers.push(innermost.closer);
    }
    tables.distances.push(innermost ? distance : -Math.max(least, 1));
    tables.kinds.push(known.get(key) ?? 0);
  }
  return tables;
}
