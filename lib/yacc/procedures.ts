/** Turns the actions of a rule into procedures: `$1` becomes a parameter, and `$$` the value returned. */
import { dedent, freeWords, indent, nesting, type Piece, significant, wordsOfMacros } from "./c_code.ts";
import type { Reporter } from "./reporter.ts";
import { type Action, isResult } from "./references.ts";
import { claim } from "./symbols.ts";
import { declare, type Values } from "./values.ts";

/** The macros with which an action ends the parse. They jump to `EXIT_LABEL`, before the procedure's `return`. */
export const EXIT_MACROS = ["YYACCEPT", "YYABORT", "YYERROR", "YYNOMEM", "YYRETURN"];
export const EXIT_LABEL = "yyexit";

/** A symbol may have such a name, and a parameter may not. */
const RESERVED =
  ("auto bool break case char class const continue default delete do double else enum errno extern false " +
    "float for goto if inline int linux long namespace new operator private protected public register restrict return " +
    "short signed sizeof static struct switch template this throw true try typedef union unix unsigned using virtual " +
    "void volatile while and or not xor PCB CONTEXT").split(" ");

/** What actions can see of the rest of the file. */
export interface Surroundings {
  readonly values: Values;
  readonly macros: ReadonlyMap<string, readonly string[]>;
  /** The variables of `yyparse` that now live in the control block: a declaration, and how to reach each. */
  readonly fields: ReadonlyMap<string, { readonly declaration: string; readonly access: string }>;
  readonly reporter: Reporter;
}

export interface Procedures {
  /** By the index of an element. */
  readonly parameters: ReadonlyMap<number, string>;
  /** By position, what follows the `!` or `=`. A final action that ag's default does as well has none. */
  readonly code: ReadonlyMap<number, string>;
}

export function translateActions(actions: readonly Action[], surroundings: Surroundings): Procedures {
  const { values, macros } = surroundings;
  const { elements } = actions[0]!.rule;
  const words = actions.flatMap((action) => freeWords(action.pieces)).map((word) => word.text);
  const types = [actions.at(-1)!.result, ...elements.map(({ symbol }) => symbol)].map((each) => values.typeOf(each));
  const taken = new Set([...RESERVED, ...words, ...wordsOfMacros(words, macros), ...types.join(" ").split(/\W+/)]);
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
      const isFree = (written.label !== undefined || named.has(index)) && !taken.has(name) && !macros.has(name);
      parameters.set(index, claim(isFree ? name : `${name}${/\d$/.test(name) ? "_" : ""}${index + 1}`, taken));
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

interface Names {
  /** Binds the element if it is not yet bound. */
  readonly parameter: (index: number) => string;
  readonly result: string;
  readonly first: string;
}

function translate(action: Action, names: Names, surroundings: Surroundings): string | undefined {
  const { values, macros, fields } = surroundings;
  const { pieces, references, assignment, result } = action;
  const type = values.typeOf(result);
  if (result.kind !== "action" && pieces.every((piece) => piece.kind === "space")) {
    return defaultValue(action, names, values);
  }

  const replacements = replace(action, names, surroundings);
  const spell = (part: readonly Piece[]): string => part.map((piece) => replacements.get(piece) ?? piece.text).join("");
  const words = freeWords(pieces).map((word) => word.text);
  const hidden = wordsOfMacros(words, macros);
  const exits = words.includes("return") || EXIT_MACROS.some((macro) => hidden.has(macro) || words.includes(macro));
  // A macro of the user's cannot be rewritten, so it is given the variables that it expects.
  const opening = [...fields].filter(([name]) => hidden.has(name))
    .map(([, { declaration, access }]) => `${declaration} = ${access};`);

  const isOnlyUse = [...references.values()].filter(isResult).length === 1;
  const isWhole = assignment !== undefined && replacements.get(assignment[0]) === names.result;
  if (isWhole && isOnlyUse && !exits && assignment[2] === significant(pieces).at(-1)) {
    const [target, equals, end] = assignment.map((piece) => pieces.indexOf(piece)) as [number, number, number];
    const value = spell(pieces.slice(equals + 1, end)).trimStart();
    const isShort = opening.length === 0 && assignment[0] === significant(pieces)[0] && !value.includes("\n");
    if (isShort && pieces.every((piece) => piece.kind !== "comment")) return `${value.trimEnd()};`;
    const between = spell(pieces.slice(target, equals).filter((piece) => piece.kind === "comment"));
    const body = `${spell(pieces.slice(0, target))}${between}return ${value}${spell(pieces.slice(end))}`;
    return block([...opening, dedent(body)]);
  }

  let body = dedent(spell(pieces));
  // In yacc an action is a case of a switch, which `break` leaves.
  if (mayBreakOut(pieces)) body = `do ${block([body])} while (0);`;
  // C++ does not let a jump pass a declaration.
  else if (exits) body = block([body]);
  if (type === undefined) return block([...opening, body, ...exits ? [`${EXIT_LABEL}:;`] : []]);
  const start = isWhole && !exits ? [`${declare(type, names.result)};`] : initialValue(action, names, values);
  return block([...opening, ...start, body, ...exits ? [`${EXIT_LABEL}:`] : [], `return ${names.result};`]);
}

/** The new text of each piece that changes. */
function replace(action: Action, names: Names, { values, fields, reporter }: Surroundings): Map<Piece, string> {
  const { rule, position, result, pieces, references } = action;
  const replacements = new Map<Piece, string>();
  const code = significant(pieces);
  const free = new Set(freeWords(pieces));
  let returning = false;
  code.forEach((piece, index) => {
    const reference = references.get(piece);
    if (reference?.location) {
      const offset = reference.target === "result" ? 0 : reference.target - (result.kind === "action" ? position : 0);
      replacements.set(piece, reference.target === "result" ? "CONTEXT" : `RULE_CONTEXT[${offset}]`);
      const message = `${piece.text} becomes ${replacements.get(piece)}, which is the location of its first token only`;
      reporter.warn("yacc-location", message, piece);
    } else if (reference?.target === "result") {
      replacements.set(piece, values.access(names.result, result, reference.tag));
    } else if (reference !== undefined) {
      const { symbol } = rule.elements[reference.target]!;
      replacements.set(piece, values.access(names.parameter(reference.target), symbol, reference.tag));
      if (result.kind === "action" && mayChange(code, index)) {
        const message = `a change to ${piece.text} is lost when this action ends, since it gets a copy`;
        reporter.warn("yacc-changed-value", message, piece, "give the new value to $$, and use that in later actions");
      }
    } else if (free.has(piece) && fields.has(piece.text)) replacements.set(piece, fields.get(piece.text)!.access);
    else if (piece.text === "return") {
      returning = true;
      replacements.set(piece, "YYRETURN(");
      reporter.warn("yacc-return", "return becomes YYRETURN, with which yyparse gives 1 for any value but 0", piece);
    } else if (piece.text === ";" && returning) {
      returning = false;
      replacements.set(piece, " );");
    }
  });
  return replacements;
}

/** Whether the variable at `index`, or a member of it, is assigned, stepped or has its address taken. */
function mayChange(code: readonly Piece[], index: number): boolean {
  let after = index + 1;
  while (code[after]?.text === ".") after += 2;
  const [before, following] = [code[index - 1]?.text ?? "", code[after]?.text ?? ""];
  if (["->", "["].includes(following) || before === "*") return false;
  const isAddress = before === "&" && ["(", ",", "="].includes(code[index - 2]?.text ?? "");
  return isAddress || /^(\+\+|--)$/.test(before) || /^(\+\+|--|([-+*/%&|^]|<<|>>)?=)$/.test(following);
}

/** Whether some `break` is outside the braces of every loop and switch. */
function mayBreakOut(pieces: readonly Piece[]): boolean {
  let depth = 0;
  let loopDepth = Infinity;
  for (const piece of significant(pieces)) {
    depth += nesting(piece);
    if (["for", "while", "do", "switch"].includes(piece.text)) loopDepth = Math.min(loopDepth, depth);
    else if ((piece.text === ";" || piece.text === "}") && depth <= loopDepth) loopDepth = Infinity;
    else if (piece.text === "break" && loopDepth === Infinity) return true;
  }
  return false;
}

/** The procedure, if one is needed, that does what yacc does without an action. */
function defaultValue(action: Action, names: Names, values: Values): string | undefined {
  const { result, rule } = action;
  const first = rule.elements[0]?.symbol;
  const type = values.typeOf(result);
  if (type === undefined || first === undefined || values.typeOf(first) === type) return undefined;
  if (values.typeOf(first) === values.whole) return `${values.access(names.parameter(0), first, result.tag)};`;
  return block([...initialValue(action, names, values), `return ${names.result};`]);
}

/** Declares the result with the value of the first element, as `$$` starts out. */
function initialValue({ rule, result, references }: Action, names: Names, values: Values): string[] {
  const type = values.typeOf(result)!;
  const declaration = declare(type, names.result);
  const zero = `${declaration} = {0};`;
  const first = result.kind === "action" ? undefined : rule.elements[0]?.symbol;
  if (first === undefined || values.typeOf(first) === undefined) return [zero];
  if (values.typeOf(first) === type) return [`${declaration} = ${names.parameter(0)};`];
  if (!values.isMember(first)) {
    return first.tag === undefined && first.kind !== "action"
      ? [zero]
      : [`${declaration} = ${values.access(names.parameter(0), first, result.tag)};`];
  }
  const store = (union: string): string => `${union}.${values.memberOf(first.tag!, first)} = ${names.parameter(0)};`;
  if (!values.isMember(result)) return [zero, store(names.result)];
  // The types clash. An action that sets `$$` will hardly count on reading one member as another.
  if ([...references.values()].some(isResult)) return [zero];
  const reread = `${declaration} = ${names.first}.${values.memberOf(result.tag!, result)};`;
  return [`${values.whole} ${names.first} = {0};`, store(names.first), reread];
}

/** Statements in braces, on one line if there is just one. */
export function block(statements: readonly string[]): string {
  const body = statements.filter((statement) => statement !== "").join("\n");
  return body === "" ? "{}" : /\n|\/\/|#/.test(body) ? `{\n${indent(body)}\n}` : `{ ${body} }`;
}
