/** The constants that describe a grammar to the engine: its tables, its names, and the parts of the engine it needs. */
import type { Grammar } from "../../grammar/grammar.ts";
import { isVoid } from "../../grammar/values.ts";
import { buildEngineTables } from "../../tables/engine_tables.ts";
import { expectationsOf, firstTerminals } from "../../tables/expectations.ts";
import { packLists } from "../../tables/pack.ts";
import { pairTables } from "../../tables/pairs.ts";
import { vocabularyOf } from "../../tables/vocabulary.ts";
import { demandsText } from "./actions.ts";
import { fastPathOf } from "./fast_path.ts";
import type { Linker } from "./linker.ts";
import { collection, Expression, literal, quote } from "./literals.ts";
import type { ModulePlan } from "./plan.ts";
import { mendsTraces } from "./traces.ts";

export function parserText(plan: ModulePlan, linker: Linker): string {
  const { automaton, grammar, features, needs } = plan;
  const pairs = pairTables(automaton);
  const tables = buildEngineTables(automaton, features, {
    pairs,
    effects: needs.effects,
    alsoCommits: (rule) => needs.effects.acts(rule) && !needs.trimmed.has(rule),
  });
  const awaitedIn = expectationsOf(automaton);
  const awaited = automaton.states.map((_, state) => awaitedIn(state));
  const listed = new Set(awaited.flatMap((list) => list.map((entry) => entry >> 3)));
  if (grammar.word !== undefined) listed.add(grammar.word);
  const firsts = grammar.tokens.map((_, token) => listed.has(token) ? firstTerminals(grammar, token) : []);
  const { names, ...vocabulary } = vocabularyOf(
    grammar,
    pairs.names,
    namedTokens(grammar, new Set([...listed, ...Array.from(tables.repair?.insertedTokens ?? [])])),
  );
  const acts = grammar.rules.some((_, rule) => needs.effects.acts(rule));
  const fastPath = fastPathOf(plan, linker);
  const isLoop = fastPath.engine === "optimized tables";

  const code = (text: string | false | undefined): Expression | undefined => text ? new Expression(text) : undefined;
  const recover = {
    "none": undefined,
    "error token": "recoverByErrorToken",
    "resynch": "resynchronize",
    "repair": "repairErrors",
  } as const;
  const recovery = recover[features.recovery];
  const parser = {
    language: {
      tables: code("AG_TABLES"),
      characterValues: grammar.settings.defaultInputType === "string" || undefined,
      awaitedIn: code(`(state) => ${linker.use("listAt")}(AG_AWAITED, state)`),
      firstsOf: code(`(token) => ${linker.use("listAt")}(AG_FIRSTS, token)`),
      parameters: parametersOf(grammar),
      act: code(acts && `${linker.use("actorOf")}(AG_DEMANDS)`),
      fastPath: code(fastPath.text && "agFastPath"),
      decide: code(features.forks && `${linker.use("createDecider")}()`),
      layout: code(features.indentation && linker.use("LAYOUT")),
      finishRules: code(features.finishesRules && linker.use("finishRules")),
      recover: code(recovery && linker.use(recovery)),
    },
    vocabulary: { names: code("AG_NAMES"), ...vocabulary },
    errorOf: code(linker.use(tables.repair ? "repairedErrorOf" : "parseErrorOf")),
    startUses: needs.starts ? needs.startUses : [],
    resultSlot: isVoid(grammar, grammar.start) ? -1 : grammar.rules[0]!.right.length - 1,
    entryPoints: entryPointsOf(plan),
    mendTrace: code(mendsTraces(grammar) && `(error) => agMendOwnTrace(error)`),
  };
  return `
const AG_TABLES${linker.annotation("Tables")} = ${literal(tables, linker)};

/** By state: the tokens that it waits for. By token: the terminals that can start it, and its name. */
const AG_AWAITED = ${literal(packLists(awaited), linker)};
const AG_FIRSTS = ${literal(packLists(firsts), linker)};
const AG_NAMES = ${collection("[", names.map(quote), "]")};
${acts || isLoop ? demandsText(plan, linker, isLoop) : ""}${fastPath.text}
const AG_PARSER${linker.annotation("GeneratedParser")} = ${literal(parser, linker)};
`;
}

/** The tokens that a message can mention. */
function namedTokens({ tokens, terminals, rules }: Grammar, expected: ReadonlySet<number>): Set<number> {
  const choices = rules.flatMap(({ left }) => left.length > 1 ? left : []);
  return new Set([0, ...expected, ...choices, ...terminals.filter((token) => tokens[token]!.kind !== "set")]);
}

/** For `$fail`, which may point at a parameter. */
function parametersOf({ rules }: Grammar): object | undefined {
  const failing = rules.flatMap(({ procedure }, rule) =>
    procedure?.code.facts.uses("$fail") && procedure.parameters.length > 0
      ? [[rule, Object.fromEntries(procedure.parameters.map(({ name, offset }) => [name, offset]))]]
      : []
  );
  return failing.length > 0 ? Object.fromEntries(failing) : undefined;
}

function entryPointsOf({ automaton: { entryPoints }, grammar }: ModulePlan): object | undefined {
  if (entryPoints.length === 0) return undefined;
  const main = { name: grammar.settings.grammarToken, token: grammar.start, state: 0 };
  return Object.fromEntries(
    [{ ...main, slot: grammar.rules[0]!.right.length - 1 }, ...entryPoints]
      .map(({ name, token, state, slot }) => [name, { state, resultSlot: isVoid(grammar, token) ? -1 : slot }]),
  );
}
