/** The tables behind `plain messages`. A phrase is one choice in a message, such as `')'` or `a digit`. */
import type { Grammar } from "../../../grammar/grammar.ts";
import { wordsFor } from "../../../runtime/wording.ts";
import { expectationsOf, firstTerminals } from "../../../tables/expectations.ts";
import { pairTables } from "../../../tables/pairs.ts";
import { vocabularyOf } from "../../../tables/vocabulary.ts";
import { c, type Fragment, when } from "../fragment.ts";
import type { Library } from "../link.ts";
import type { CPlan } from "../plan.ts";
import { startsOf, tables } from "../tables.ts";
import { quote } from "../text.ts";

/** The numbers of the phrases that stand for no token. */
export const [AN_OPERATOR, A_CHARACTER] = [0, 1];

export interface MessageTables {
  readonly library: Library;
  readonly phraseCount: number;
  readonly hasPairs: boolean;
}

/** The tables with which any message can tell that a reserved word stands in the place of a name. */
export function reservedTables(plan: CPlan): Library {
  const { grammar } = plan;
  return tables(plan, {
    ag_word_firsts: [
      "The terminals with which the word token can start.",
      () => firstTerminals(grammar, grammar.word!),
    ],
    ag_reserved_tokens: [
      "By token: whether it is a reserved word.",
      () => grammar.tokens.map(({ keyword }) => Number(keyword !== undefined && keyword.reserved && keyword.isWord)),
    ],
  });
}

export function messageTables(plan: CPlan): MessageTables {
  const { automaton, grammar, settings } = plan;
  const awaitedIn = expectationsOf(automaton);
  const listNumbers = new Map<string, number>();
  const lists: number[][] = [];
  const stateLists = automaton.states.map((_, state) => {
    const list = awaitedIn(state);
    if (!listNumbers.has(list.join())) listNumbers.set(list.join(), lists.push(list) - 1);
    return listNumbers.get(list.join())!;
  });
  const awaited = new Set(lists.flat().map((entry) => entry >> 3));
  const firsts = grammar.tokens.map((_, token) => awaited.has(token) ? firstTerminals(grammar, token) : []);

  const pairs = pairTables(automaton);
  const vocabulary = vocabularyOf(grammar, pairs.names);
  const phrases = ["an operator", "a character"];
  const numberOf = (phrase: string): number =>
    phrases.includes(phrase) ? phrases.indexOf(phrase) : phrases.push(phrase) - 1;
  const tokenPhrases = grammar.tokens.map(({ kind, terminal }, token) =>
    token === 0 || awaited.has(token) || (terminal > 1 && (kind !== "set" || grammar.enumerated))
      ? wordsFor(vocabulary, token).map(numberOf)
      : []
  );
  const sets = [...awaited].filter((token) => grammar.tokens[token]!.kind === "set" && tokenPhrases[token]!.length > 0);
  const isWithin = (token: number, other: number): boolean =>
    firsts[token]!.every((each) => firsts[other]!.includes(each));
  const wider = grammar.tokens.map((_, token) =>
    sets.includes(token) ? sets.filter((other) => isWithin(token, other) && !isWithin(other, token)) : []
  );
  const strings = (name: string, about: string, texts: readonly string[]) => (): Fragment =>
    c`/* ${about} */\nstatic const char *${when(settings.constData, c`const `)}${name}[] = {\n${
      texts.map((text) => `  ${quote(text)}`).join(",\n")
    }\n};`;

  const library = {
    ag_phrases: strings("ag_phrases", "What messages call things.", phrases),
    ag_pair_names: strings("ag_pair_names", "By kind of pair: what a message calls it.", pairs.names),
    ag_keyword_texts: strings("ag_keyword_texts", "By terminal: its text, if it is a word.", wordsOf(grammar)),
    ...tables(plan, {
      ag_awaited_lists: ["By state: its list of the tokens that it waits for.", () => stateLists],
      ag_awaited_starts: ["By list: where it starts.", () => startsOf(lists)],
      ag_awaited: [
        "Eight times a token, plus 1 if it only extends, 2 within a lexeme, 4 if described.",
        () => lists.flat(),
      ],
      ag_starter_starts: ["By token: where its first terminals start.", () => startsOf(firsts)],
      ag_starters: ["The terminals with which tokens can start.", () => firsts.flat()],
      ag_wider_starts: ["By token: where the sets start that hold it.", () => startsOf(wider)],
      ag_wider_sets: ["The sets that hold other sets.", () => wider.flat()],
      ag_phrase_starts: ["By token: where its phrases start.", () => startsOf(tokenPhrases)],
      ag_token_phrases: ["The phrases of tokens.", () => tokenPhrases.flat()],
      ag_phrase_kinds: [
        "By phrase: 1 for a bracket or separator, 2 for another mark, else 0.",
        () => phrases.map(kindOf),
      ],
      ag_pair_distances: [
        "By state: how far down its open pair began; else, negated, how many entries its latest rule has.",
        () => pairs.distances,
      ],
      ag_pair_kinds: ["By state: the kind of that pair.", () => pairs.kinds],
      ag_pair_closers: ["By kind of pair: the token that closes it.", () => pairs.closers],
    }),
  };
  return { library, phraseCount: phrases.length, hasPairs: pairs.names.length > 0 };
}

function kindOf(phrase: string): number {
  return !/^['"]\W/.test(phrase) ? 0 : /^.([()[\]{},;:=]|\\.).$/.test(phrase) ? 1 : 2;
}

function wordsOf({ terminals, tokens }: Grammar): string[] {
  return terminals.map((token) => tokens[token]!.keyword?.text ?? "").map((text) => /^[a-z]./i.test(text) ? text : "");
}
