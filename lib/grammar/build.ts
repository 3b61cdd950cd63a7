/** Statements in, plain rules out: runs the passes of this folder in order. */
import { groupBy } from "../collections.ts";
import { type Diagnostic, error, hasErrors, type Span, startOf } from "../diagnostic.ts";
import { LimitExceeded, withinLimits } from "../limits.ts";
import { didYouMean } from "../suggest.ts";
import type { Statement, Target } from "../syntax/statement.ts";
import { Attributes } from "./attributes.ts";
import { checkDisregarded, checkSettings, checkTarget, checkTokens } from "./checks.ts";
import { adviseOnMarks, configure, type Configured, entriesOf } from "./configure.ts";
import { type Definitions, gatherDefinitions, namedCodes } from "./definitions.ts";
import { applyDisregard } from "./disregard.ts";
import { Draft, type Origin } from "./draft.ts";
import { addEntryPoints } from "./entry_points.ts";
import { compareSpans } from "./files.ts";
import type { Grammar, TokenKind } from "./grammar.ts";
import { checkIndentation, declareIndentation, indentationOf } from "./indentation.ts";
import { Names } from "./names.ts";
import { resolveNegations } from "./negation.ts";
import { checkParameters } from "./parameters.ts";
import { characterMap, partitionSets } from "./partition.ts";
import { deriving, reach } from "./reach.ts";
import { Scopes } from "./scopes.ts";
import { Sets } from "./sets.ts";
import { NO_SKIP, Skips } from "./skips.ts";
import { targetCode } from "./target_code.ts";
import { addRecipes, checkNodeRules, markTreeTokens } from "./tree.ts";
import { assignTypes, checkDestructors, markValued, numberProcedures } from "./values.ts";
import { Virtuals } from "./virtual.ts";
import { applyWords, declareSoftKeywords, declareWord } from "./words.ts";

export interface GrammarSource extends Origin {
  readonly file: string;
  /** The file's statements, with the configuration that comes before and after them. */
  readonly statements: readonly Statement[];
  /** Overrides the `target` setting. */
  readonly target?: Target;
}

/** The errors that hold even if some statements could not be read. */
const CERTAIN_CODES: ReadonlySet<string> = new Set([
  "undefined-token",
  "undefined-set",
  "unknown-setting",
  "unknown-target",
  "wrong-setting-value",
  "unknown-property",
  "code-too-large",
  "duplicate-parameter",
  "type-declared-twice",
  "endless-expansion",
]);

/** If there are gaps, it only looks for further mistakes in the statements that could be read. */
export function buildGrammar(source: GrammarSource): { grammar?: Grammar; diagnostics: Diagnostic[] } {
  const configured = configure(source.statements, source.target);
  const draft = new Draft(configured.settings, configured.target, source);
  const grammar = withinLimits(() => runPasses(draft, configured, source));
  const diagnostics = [
    ...configured.diagnostics,
    ...adviseOnMarks(source.statements, source.file),
    ...draft.diagnostics,
  ];
  if (source.gaps.length > 0) {
    const isInGap = ({ file, start }: Span): boolean =>
      source.gaps.some(({ span }) => span.file === file && span.start <= start && start < span.end);
    return { diagnostics: diagnostics.filter(({ code, span }) => CERTAIN_CODES.has(code) && !isInGap(span)) };
  }
  if (grammar instanceof LimitExceeded) return { diagnostics: [...diagnostics, grammar.diagnostic] };
  return hasErrors(diagnostics) ? { diagnostics } : { grammar, diagnostics };
}

function runPasses(
  draft: Draft,
  configured: Configured,
  { file, includes, statements, gaps }: GrammarSource,
): Grammar | undefined {
  const { settings } = draft;
  const definitions = gatherDefinitions(draft, statements);
  const sets = new Sets(draft, definitions, statements);
  const virtuals = new Virtuals(draft);
  const names = new Names(draft, definitions, sets, virtuals);
  const attributes = new Attributes(draft, names, sets);
  const scopes = new Scopes(draft, names);
  const lookUp = (name: string): number | undefined => {
    const definition = definitions.defined.get(name);
    return definition ? names.tokenOf(definition.name) : draft.namedTokens.get(name);
  };

  const unknown = draft.addToken("special", "unknown input", startOf(file));
  draft.addRule([], [], "start", startOf(file));
  for (const statement of statements) {
    if (statement.kind === "production" && !statement.formals) names.addProduction(statement);
    if (statement.kind !== "configuration") continue;
    for (const entry of statement.entries) {
      if (entry.kind === "attribute") attributes.apply(entry);
      if (entry.kind === "disregard in") scopes.declare(entry);
      if (entry.kind === "soft keywords") declareSoftKeywords(draft, names, entry);
      if (entry.kind === "describe") attributes.describe(entry);
      if (entry.kind === "destructor") attributes.addDestructor(entry);
    }
  }
  // The production that was to be the grammar token may be in a gap.
  const start = gaps.length > 0 ? unknown : lookUp(settings.grammarToken);
  if (start === undefined || draft.token(start).kind === "external") {
    draft.report(noGrammarToken(configured, definitions, file));
    return undefined;
  }
  const eof = lookUp(settings.eofToken);
  // Mistakes in a set are reported even if no rule uses it.
  for (const { name, expression } of definitions.defined.values()) {
    if (expression.kind === "chain" || expression.kind === "complement") sets.evaluate(name);
  }
  const wordPlace = configured.valuePlaces.get("wordToken");
  const word = wordPlace && declareWord(draft, lookUp(settings.wordToken), wordPlace);
  const indentations = entriesOf(statements).filter((entry) => entry.kind === "indentation");
  const layout = declareIndentation(draft, names, indentations);
  const negated = resolveNegations(draft);
  scopes.check();
  const skips = new Skips(draft, virtuals, attributes.disregarded);
  const skip = skips.usual === NO_SKIP ? undefined : skips.usual;
  const { display, span } = draft.token(start);
  const end = draft.addToken("special", "end of input", span);
  const whole = draft.addToken("special", display, span, { rules: [0] });
  Object.assign(draft.rules[0]!, { left: [whole], right: skip === undefined ? [start] : [skip, start], span });
  const entries = addEntryPoints(draft, names, statements, eof);
  attributes.finish(virtuals.precedenceTokens);

  const used = new Set([...negated, ...scopes.skipped.keys()]);
  const use = (token: number): unknown => used.add(token);
  draft.rules.forEach(({ right }) => right.forEach(use));
  const byKind = groupBy(draft.tokens.keys(), (token) => draft.token(token).kind);
  const ofKind = (kind: TokenKind): number[] => byKind.get(kind) ?? [];
  const errorToken = ofKind("external").find((token) =>
    used.has(token) && draft.token(token).name === settings.errorToken
  );
  const tokenInput = ![...ofKind("set"), ...ofKind("keyword")].some((token) => used.has(token));
  const reachable = reach(draft, [whole, ...negated, ...scopes.skipped.keys()]);
  checkTokens(draft, definitions, { used, reachable, tokenInput, supplied: layout });
  if (gaps.length > 0) return undefined;
  names.instances.warnOfUnused();
  const errorSpan = errorToken === undefined ? undefined : draft.token(errorToken).span;
  checkTarget(draft, configured);
  const enumerated = entriesOf(statements).some((entry) =>
    entry.kind === "enum" && entry.members.some(({ name }) => used.has(draft.namedTokens.get(name.name) ?? -1))
  );
  checkSettings(draft, configured, { errorSpan, hasEof: eof !== undefined, isScanned: tokenInput || enumerated });
  if (indentations[0]) {
    checkIndentation(draft, indentations[0], { tokens: layout, used, hasEof: eof !== undefined, tokenInput });
  }

  // A scanner may supply a token that no rule takes, and its value must be destroyed all the same.
  const isNeeded = (token: number): boolean =>
    draft.token(token).destructor !== undefined || used.has(token) || token === eof || layout.includes(token) ||
    (word !== undefined && draft.token(token).keyword?.reserved === true);
  const setTerminals = partitionSets(draft, ofKind("set").filter(isNeeded));
  const others = [...ofKind("keyword"), ...ofKind("external")].filter(isNeeded);
  const markers = entries.map(({ marker }) => marker);
  const terminals = [unknown, end, ...[...setTerminals, ...others, ...markers].sort((left, right) => left - right)];
  terminals.forEach((token, index) => draft.token(token).terminal = index);

  const starts = [start, ...entries.map(({ token }) => token)];
  if (settings.syntaxTree) markTreeTokens(draft, names.declaredTypes, enumerated);
  assignTypes(draft, names.declaredTypes, names.instances.typeSources);
  for (const token of layout) draft.token(token).type = undefined;
  if (!checkNodeRules(draft, configured.places.get("syntaxTree"))) return undefined;
  if (settings.syntaxTree) addRecipes(draft, starts);
  checkParameters(draft);
  checkDestructors(draft);
  if (scopes.all.size > 0) markNullable(draft);
  applyDisregard(
    draft,
    skips,
    scopes.all,
    [eof, errorToken, ...markers, ...layout].filter((token) => token !== undefined),
  );
  numberProcedures(draft, compareSpans({ file, includes }));
  markValued(draft, starts);
  markNullable(draft);
  checkDisregarded(draft, new Map([...attributes.disregarded, ...scopes.skipped]));
  applyWords(draft, word, attributes.wordSets, entriesOf(statements));

  const eofTerminals = [...reach(draft, eof === undefined ? [] : [eof])]
    .map((token) => draft.token(token).terminal).filter((terminal) => terminal >= 0);
  return {
    file,
    includes,
    encoding: draft.encoding,
    target: draft.target,
    settings,
    settingSpans: configured.places,
    tokens: draft.tokens,
    rules: draft.rules,
    terminals,
    start,
    entries,
    eof: eofTerminals[0],
    eofTerminals,
    error: errorToken === undefined ? undefined : draft.token(errorToken).terminal,
    skip,
    skips: skips.all,
    word,
    indentation: indentationOf(draft, layout),
    tokenInput,
    enumerated,
    universe: sets.universe,
    characterMap: characterMap(draft, setTerminals),
    wordSets: attributes.wordSets,
    namedTokens: draft.namedTokens,
    namedCodes: namedCodes(definitions),
    code: targetCode(statements, file),
  };
}

function markNullable(draft: Draft): void {
  for (const token of deriving(draft, [])) draft.token(token).nullable = true;
}

function noGrammarToken(
  { settings, places, valuePlaces }: Configured,
  { produced }: Definitions,
  file: string,
): Diagnostic {
  const place = places.get("grammarToken");
  if (place) {
    const advice = didYouMean({ name: settings.grammarToken, span: valuePlaces.get("grammarToken")! }, produced.keys());
    const message = `the grammar token '${settings.grammarToken}' has no production`;
    return error("no-grammar-token", message, place, advice);
  }
  const [first] = produced.values();
  const fix = `mark the token that derives the whole input with $, as in: ${first?.name ?? "program"} $ -> ...`;
  return error("no-grammar-token", "there is no grammar token", first?.span ?? startOf(file), { fix });
}
