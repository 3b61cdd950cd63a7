/** The listings of what the grammar holds: tokens, rules, sets, keywords and settings. */
import { groupBy } from "../../collections.ts";
import type { Grammar, Precedence, Token } from "../../grammar/grammar.ts";
import { spellRule, spellSet } from "../../grammar/notation.ts";
import { reach } from "../../grammar/reach.ts";
import { type SettingEntry, type SettingKey, SETTINGS } from "../../grammar/settings.ts";
import type { Anomaly } from "../../lalr/anomalies.ts";
import { TARGETS } from "../../targets.ts";
import { describeLine, lineOf } from "../wording.ts";
import { columns, type Listing, remarks, table } from "./listing.ts";

const ATTRIBUTES = ["lexeme", "disregarded", "sticky", "hidden", "subgrammar"] as const;

export function listTokens(grammar: Grammar): Listing {
  const data = grammar.tokens.map((token, number) => ({
    number,
    token: token.display,
    kind: token.kind,
    terminal: token.terminal >= 0,
    zeroLength: token.nullable,
    type: token.type,
    copyOf: token.original,
    description: token.description,
    precedence: token.precedence,
    attributes: ATTRIBUTES.filter((attribute) => token[attribute]),
    ...token.kind !== "special" && lineOf(grammar, token.span),
    rules: token.rules,
  }));
  return table(data, ["#", "token", "kind", "line", "remarks"], (entry) => [
    entry.number,
    entry.token,
    entry.kind,
    describeLine(entry),
    remarks(
      entry.number === grammar.start && "grammar token",
      entry.number === grammar.word && "word token",
      grammar.entries.some(({ token }) => token === entry.number) && "entry point",
      entry.copyOf !== undefined && `a copy of ${entry.copyOf} that skips other text`,
      entry.terminal && "terminal",
      entry.zeroLength && "zero length",
      ...entry.attributes,
      entry.description !== undefined && `called ${JSON.stringify(entry.description)}`,
      describeLevel(entry.precedence),
      entry.type !== undefined && (entry.kind === "named" || entry.type !== grammar.settings.defaultInputType) &&
        `type ${entry.type}`,
    ),
  ]);
}

export function listRules(grammar: Grammar): Listing {
  const spell = (tokens: readonly number[]): string[] => tokens.map((token) => grammar.tokens[token]!.display);
  // Writing a set or a repetition out in another way can leave rules behind. Only the data, read by number, has them.
  const roots = grammar.rules.flatMap(({ left, origin }) => origin === "user" || origin === "start" ? left : []);
  const used = reach(grammar, roots);
  const data = grammar.rules.map(({ left, right, written, origin, span, precedence, procedure }, number) => ({
    number,
    rule: spellRule(grammar, number),
    left: spell(left),
    right: spell(right),
    origin,
    copy: written !== undefined,
    used: used.has(left[0]!),
    ...origin !== "start" && lineOf(grammar, span),
    precedence,
    procedure: procedure?.number,
  }));
  const describeCopy = (rule: number): string | false => {
    const { tokens, rules, bypass } = grammar;
    const { left, right, written = right, isShortened } = rules[rule]!;
    const parts = right.flatMap((token, index) => {
      const { characters, display, rules: own } = tokens[tokens[token]!.inner ?? token]!;
      if (token === written[index] || own.some((each) => rules[each]!.right[0] === (bypass ?? -1))) return [];
      return tokens[written[index]!]!.kind === "set" ? spellSet(characters!) : display.replace(/\?$/, "");
    });
    const reasons = [
      parts.length > 0 && `the copy for ${parts.join(" and ")}`,
      isShortened && "without an optional part",
      tokens[left[0]!]!.original !== undefined && "of a copied token",
    ];
    return reasons.some(Boolean) && remarks(...reasons);
  };
  const origins = {
    user: "",
    start: "the whole input",
    virtual: "of a virtual production",
    set: "a piece of a set",
    disregard: "adds disregarded text",
  };
  const { lines } = table(data.filter((entry) => entry.used), ["#", "line", "rule", "remarks"], (entry) => [
    entry.number,
    describeLine(entry),
    entry.rule,
    remarks(
      origins[entry.origin],
      describeCopy(entry.number),
      describeLevel(entry.precedence),
      entry.procedure !== undefined && `procedure ${entry.procedure}`,
    ),
  ]);
  return { data, lines };
}

/** Each set with its characters, and with the terminals that it is cut into if it overlaps another. */
export function listSets({ tokens, rules }: Grammar): Listing {
  // Disregard copies a set in order to pad its pieces; the original says it all.
  const pieceOf = (rule: number): Token => tokens[rules[rule]!.right[0]!]!;
  const isListed = (token: Token): boolean =>
    token.kind === "set" && token.rules.every((rule) => pieceOf(rule).kind !== "padded");
  const data = tokens.flatMap((token, number) =>
    isListed(token)
      ? {
        number,
        set: token.display,
        characters: spellSet(token.characters!),
        ranges: token.characters!,
        pieces: token.rules.map((rule) => pieceOf(rule).display),
      }
      : []
  );
  return table(
    data,
    ["#", "set", "characters", "pieces"],
    ({ number, set, characters, pieces }) => [number, set, characters, pieces.join(" | ")],
    "no sets",
  );
}

export function listKeywords(grammar: Grammar, anomalies: readonly Anomaly[]): Listing {
  const { tokens, wordSets } = grammar;
  const byTerminal = groupBy(anomalies, ({ terminal }) => terminal);
  const data = tokens.flatMap(({ keyword, display, terminal, span }, number) =>
    keyword && terminal >= 0
      ? {
        number,
        keyword: display,
        text: keyword.text,
        ...lineOf(grammar, span),
        word: keyword.isWord,
        reserved: keyword.reserved,
        soft: keyword.soft,
        notBefore: keyword.wordSet < 0 ? undefined : spellSet(wordSets[keyword.wordSet]!),
        anomalies: byTerminal.get(terminal)?.map(({ state }) => state) ?? [],
      }
      : []
  );
  return table(data, ["#", "keyword", "line", "remarks"], (entry) => [
    entry.number,
    entry.keyword,
    describeLine(entry),
    remarks(
      entry.word && "word",
      entry.reserved && "reserved",
      entry.soft && "soft",
      entry.notBefore && `not before ${entry.notBefore}`,
      entry.anomalies.length > 0 && `anomaly in state ${entry.anomalies.join(", ")}`,
    ),
  ], "no keywords");
}

/** As text, only the settings that affect the target, in the notation of a configuration section. */
export function listSettings({ settings, target }: Grammar): Listing {
  const entries = (Object.entries(SETTINGS) as [SettingKey, SettingEntry][])
    .map(([key, entry]) => ({ ...entry, value: key === "target" ? target : settings[key] }));
  const spell = ({ name, kind }: SettingEntry, value: SettingEntry["default"]): string => {
    if (kind === "switch") return value ? name : `~${name}`;
    if (kind === "string") return `${name} = ${JSON.stringify(value)}`;
    return value === "" || value === -1 ? `// ${name} is not set` : `${name} = ${value}`;
  };
  const rows = entries.filter((entry) => entry.target === "both" || entry.target === TARGETS[target].family)
    .map((entry) => [spell(entry, entry.value), entry.value === entry.default ? "" : "// changed"]);
  return { data: Object.fromEntries(entries.map(({ name, value }) => [name, value])), lines: () => columns(rows) };
}

function describeLevel(precedence: Precedence | undefined): string | undefined {
  return precedence && `level ${precedence.level} ${precedence.associativity}`;
}
