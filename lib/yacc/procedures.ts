/** Turns the actions of a rule into procedures: `$1` becomes a parameter, and `$$` the value returned. */
import { type CodePiece, dedent, freeWords, piecesOf, significant } from "./c_code.ts";
import { mayBreakOut, mayChange } from "./effects.ts";
import { block } from "./layout.ts";
import type { MacroNames } from "./c_names.ts";
import { isResult, type YaccAction } from "./references.ts";
import { claim } from "./symbols.ts";
import type { UserCode } from "./user_code.ts";
import { declare, type Values } from "./values.ts";
import type { Variable } from "./variables.ts";

/** A symbol may have such a name, and a parameter may not. */
const RESERVED =
  ("auto bool break case char class const continue default delete do double else enum errno extern false " +
    "float for goto if inline int linux long namespace new operator private protected public register restrict return " +
    "short signed sizeof static struct switch template this throw true try typedef union unix unsigned using virtual " +
    "void volatile while and or not xor PCB CONTEXT").split(" ");

/** What actions can see of the rest of the file. */
export interface Surroundings {
  readonly values: Values;
  readonly code: UserCode;
  readonly macros: MacroNames;
  /** The variables of `yyparse` that now live in the control block. */
  readonly fields: ReadonlyMap<string, Variable>;
}

export interface Procedures {
  /** By the index of an element. */
  readonly parameters: ReadonlyMap<number, string>;
  /** By position, what follows the `!` or `=`. A final action that ag's default does as well has none. */
  readonly code: ReadonlyMap<number, string>;
}

export function translateActions(actions: readonly YaccAction[], surroundings: Surroundings): Procedures {
  const { values, code: userCode } = surroundings;
  const { elements } = actions[0]!.rule;
  const words = actions.flatMap((action) => freeWords(action.pieces)).map((word) => word.text);
  const types = [actions.at(-1)!.result, ...elements.map(({ symbol }) => symbol)].map((each) => values.typeOf(each));
  const typeWords = piecesOf(types.join(" ")).map(({ text }) => text);
  const taken = new Set([...RESERVED, ...words, ...userCode.hiddenIn(words), ...typeWords]);
  const named = new Set(
    actions.flatMap((action) => [...action.references.values()]).filter((each) => each.named).map((each) =>
      each.target
    ),
  );
  const parameters = new Map<number, string>();

  function parameter(index: number): string {
    if (!parameters.has(index)) {
      const { symbol, written } = elements[index]!;
      const stem = written.label ?? (/^\w+$/.test(symbol.name) ? symbol.name.toLowerCase() : "value");
      const name = stem.replace(/[.-]/g, "_");
      const isFree = (written.label !== undefined || named.has(index)) && !taken.has(name) &&
        !userCode.definesMacro(name);
      let numbered = `${name}${/\d$/.test(name) ? "_" : ""}${index + 1}`;
      while (userCode.definesMacro(numbered)) numbered += "_";
      parameters.set(index, claim(isFree ? name : numbered, taken));
    }
    return parameters.get(index)!;
  }

  const names = { parameter, result: claim("result", taken), first: claim("first", taken) };
  const code = new Map<number, string>();
  for (const action of actions) {
    const procedure = translate(action, names, surroundings);
    if (procedure !== undefined) code.set(action.position, procedure);
  }
  return { parameters, code };
}

interface ProcedureNames {
  /** Binds the element if it is not yet bound. */
  readonly parameter: (index: number) => string;
  readonly result: string;
  readonly first: string;
}

function translate(action: YaccAction, names: ProcedureNames, surroundings: Surroundings): string | undefined {
  const { values } = surroundings;
  const { pieces, references, assignment, result } = action;
  const type = values.typeOf(result);
  if (result.kind !== "action" && pieces.every((piece) => piece.kind === "space")) {
    return defaultValue(action, names, values);
  }

  const spelled = spellReferences(action, names, surroundings);
  const { spell, opening, closing, breaksOut } = adapt(pieces, (piece) => spelled.get(piece), surroundings);
  const isOnlyUse = [...references.values()].filter(isResult).length === 1;
  const isWhole = assignment !== undefined && spelled.get(assignment[0]) === names.result && !breaksOut;
  if (isWhole && isOnlyUse && assignment[2] === significant(pieces).at(-1)) {
    const [target, equals, end] = assignment.map((piece) => pieces.indexOf(piece)) as [number, number, number];
    const value = spell(pieces.slice(equals + 1, end)).trimStart();
    const isShort = opening.length === 0 && assignment[0] === significant(pieces)[0] && !value.includes("\n");
    if (isShort && pieces.every((piece) => piece.kind !== "comment" && piece.text !== "{")) {
      return `${value.trimEnd()};`;
    }
    const between = spell(pieces.slice(target, equals).filter((piece) => piece.kind === "comment"));
    const body = `${spell(pieces.slice(0, target))}${between}return ${value}${spell(pieces.slice(end))}`;
    return block([...opening, dedent(body), ...closing]);
  }

  const body = breakable(dedent(spell(pieces)), breaksOut);
  if (type === undefined) return block([...opening, body, ...closing]);
  const start = isWhole ? [`${declare(type, names.result)};`] : initialValue(action, names, values);
  return block([...start, ...opening, body, ...closing, `return ${names.result};`]);
}

/** A block of code that belongs to no rule, with `last` after its own statements. */
export function rewriteBlock(
  pieces: readonly CodePiece[],
  spellReference: (piece: CodePiece) => string,
  surroundings: Surroundings,
  last: readonly string[] = [],
): string {
  const { spell, opening, closing, breaksOut } = adapt(pieces, spellReference, surroundings);
  return block([...opening, breakable(dedent(spell(pieces)), breaksOut), ...closing, ...last]);
}

/** In yacc an action is a case of a switch, which `break` leaves. */
function breakable(body: string, breaksOut: boolean): string {
  return breaksOut ? `do ${block([body])} while (0);` : body;
}

/** Code from inside `yyparse`, made fit for a function of its own. */
interface Adapted {
  spell(part: readonly CodePiece[]): string;
  /** The lines before and after it. */
  readonly opening: readonly string[];
  readonly closing: readonly string[];
  readonly breaksOut: boolean;
}

function adapt(
  pieces: readonly CodePiece[],
  spellReference: (piece: CodePiece) => string | undefined,
  { code, fields }: Surroundings,
): Adapted {
  const free = new Set(freeWords(pieces));
  const replacements = new Map<CodePiece, string | undefined>();
  let returning = false;
  for (const piece of significant(pieces)) {
    if (piece.kind === "reference") replacements.set(piece, spellReference(piece));
    else if (free.has(piece) && fields.has(piece.text)) replacements.set(piece, fields.get(piece.text)!.access);
    else if (piece.text === "return") {
      returning = true;
      replacements.set(piece, "YYRETURN(");
    } else if (piece.text === ";" && returning) {
      returning = false;
      replacements.set(piece, " );");
    }
  }
  // A macro of the user's cannot be rewritten. It gets a copy of each variable that it reads, and an alias of the others.
  const words = [...free].map(({ text }) => text);
  const hidden = code.hiddenIn(words);
  const macros = [...words, ...hidden];
  const needed = [...fields.values()].filter(({ name }) => hidden.has(name));
  const knowledge = { mayBeArray: false, isMacro: code.isMacro };
  const isChanged = ({ name }: Variable): boolean =>
    code.macrosMayChange(macros, name) ||
    significant(pieces).some((piece, index, all) =>
      free.has(piece) && piece.text === name && mayChange(all, index, knowledge)
    );
  const changed = needed.filter(isChanged);
  return {
    spell: (part) => part.map((piece) => replacements.get(piece) ?? piece.text).join(""),
    opening: needed.map((field) =>
      changed.includes(field) ? `#define ${field.name} ${field.access}` : `${field.declaration} = ${field.access};`
    ),
    closing: changed.map(({ name }) => `#undef ${name}`),
    breaksOut: mayBreakOut(pieces) || code.macrosMayBreakOut(macros),
  };
}

/** The new text of each `$` and `@`. */
function spellReferences(
  action: YaccAction,
  names: ProcedureNames,
  { values, code, macros }: Surroundings,
): Map<CodePiece, string> {
  const { rule, position, result, pieces, references } = action;
  const isInner = result.kind === "action";
  // A parameter is a copy, so an inner action reaches into the stack for a value that it may change.
  const changed = new Set(
    significant(pieces).flatMap((piece, index, all) => {
      const reference = references.get(piece);
      if (!isInner || reference === undefined || reference.location || reference.target === "result") return [];
      const tag = reference.tag ?? rule.elements[reference.target]?.symbol.tag;
      const mayBeArray = tag !== undefined && values.typeOfTag(tag) === undefined;
      return mayChange(all, index, { mayBeArray, isMacro: code.isMacro }) ? [reference.target] : [];
    }),
  );
  // One that has a destructor is written as a production of its own, which has no parameters.
  const isApart = isInner && values.destructorOf(result) !== undefined;
  return new Map([...references].map(([piece, { location, target, tag }]) => {
    if (target === "result") return [piece, location ? "AG_RANGE" : values.access(names.result, result, tag)];
    const offset = target - (isInner ? position : 0);
    const symbol = rule.elements[target]?.symbol;
    if (location) return [piece, `${macros.RULE_CONTEXT}[${offset}]`];
    if (symbol === undefined || isApart || changed.has(target)) return [piece, values.inPlace(offset, symbol, tag)];
    return [piece, values.access(names.parameter(target), symbol, tag)];
  }));
}

/** The procedure, if one is needed, that does what yacc does without an action. */
function defaultValue(action: YaccAction, names: ProcedureNames, values: Values): string | undefined {
  const { result, rule } = action;
  const first = rule.elements[0]?.symbol;
  const type = values.typeOf(result);
  // The zero of a null rule without a procedure would not be destroyed.
  const isSame = first === undefined ? values.destructorOf(result) === undefined : values.typeOf(first) === type;
  if (type === undefined || isSame) return undefined;
  if (first !== undefined && values.typeOf(first) === values.whole) {
    return `${values.access(names.parameter(0), first, result.tag)};`;
  }
  return block([...initialValue(action, names, values), `return ${names.result};`]);
}

/** Declares the result with the value of the first element, as `$$` starts out. */
function initialValue({ rule, result, replacesResult }: YaccAction, names: ProcedureNames, values: Values): string[] {
  const type = values.typeOf(result)!;
  const declaration = declare(type, names.result);
  const zero = `${declaration} = {0};`;
  const first = result.kind === "action" ? undefined : rule.elements[0]?.symbol;
  if (first === undefined || values.typeOf(first) === undefined) return [zero];
  if (values.typeOf(first) === type) return [`${declaration} = ${names.parameter(0)};`];
  if (!values.isMember(first)) {
    return first.tag === undefined && replacesResult
      ? [zero]
      : [`${declaration} = ${values.access(names.parameter(0), first, result.tag)};`];
  }
  const store = (union: string): string => `${union}.${values.memberOf(first.tag!, first)} = ${names.parameter(0)};`;
  if (!values.isMember(result)) return [zero, store(names.result)];
  if (replacesResult) return [zero];
  // The types differ, so one member of the union is read as another.
  const reread = `${declaration} = ${names.first}.${values.memberOf(result.tag!, result)};`;
  return [`${values.whole} ${names.first} = {0};`, store(names.first), reread];
}
