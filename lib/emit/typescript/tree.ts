/** The text of what `syntax tree` adds to a module: the functions that follow recipes, and the ways to read a tree. */
import type { Grammar, Procedure } from "../../grammar/grammar.ts";
import { RESERVED_WORDS } from "../../syntax/reserved_words.ts";
import type { Linker } from "./linker.ts";
import { collection, procedureName, quote } from "./literals.ts";
import type { Field } from "./members.ts";
import { isDeclared } from "./type_names.ts";
import type { Types } from "./types.ts";

export function recipeFunction(procedure: Procedure, types: Types, linker: Linker): string {
  const { parameters, recipe } = procedure;
  const { members } = types;
  const fields = members.fieldsOf(procedure);
  const variables = new Map(fields.flatMap(({ name, parameters }) =>
    parameters.map((parameter, index) => {
      const isPlain = parameters.length === 1 && !RESERVED_WORDS.typescript.has(name) && name !== "undefined";
      return [parameter, isPlain ? name : `${name}$${index + 1}`];
    })
  ));
  const declared = parameters.map((parameter) =>
    variables.get(parameter)! + linker.typed(() => `: ${types.spell(members.of(parameter.token))}`)
  );
  const [$text, $span] = [
    `$text${linker.typed(": string")}`,
    `$span${linker.typed(": { start: number; end: number }")}`,
  ];
  const define = (specials: string[], result: () => string, ...statements: string[]): string =>
    `function ${procedureName(procedure)}(${[...declared, ...specials].join(", ")})${
      linker.typed(() => `: ${result()}`)
    } {
${statements.map((statement) => `  ${statement};\n`).join("")}}\n`;
  if (recipe!.gives === "text") return define([$text], () => "string", "return $text");
  if (recipe!.gives === "element") {
    return define([], () => types.spell(members.of(parameters[0]!.token)), "return value");
  }

  const valueOf = ({ parameters }: Field): string => {
    const names = parameters.map((parameter) => variables.get(parameter)!);
    return names.length === 1
      ? names[0]!
      : `${linker.use("joinItems")}([${names.join(", ")}])${linker.typed(" as never")}`;
  };
  const node = recipe!.gives === "node" ? recipe : undefined;
  const properties = [
    ...node ? [`kind: ${quote(node.kind)}`, "start: $span.start", "end: $span.end"] : [],
    ...node?.hasText ? ["text: $text"] : [],
    ...fields.filter(({ optional }) => !optional)
      .map((field) => valueOf(field) === field.name ? field.name : `${field.name}: ${valueOf(field)}`),
  ];
  const literal = properties.length === 0 ? "{}" : `{ ${properties.join(", ")} }`;
  const specials = node ? [...node.hasText ? [$text] : [], $span] : [];
  const result = (): string => types.spell(new Set([members.resultOf(procedure)]));
  // A field that is absent, unlike one that is undefined, is the same after a trip through JSON.
  const additions = fields.filter(({ optional }) => optional)
    .map((field) => `if (${valueOf(field)} !== undefined) $node.${field.name} = ${valueOf(field)}`);
  if (additions.length === 0) return define(specials, result, `return ${literal}`);
  const creation = `const $node${linker.typed(() => `: ${result()}`)} = ${literal}`;
  return define(specials, result, creation, ...additions, "return $node");
}

/** A function that a module exports. */
export interface ExportedFunction {
  readonly comment: string;
  readonly name: string;
  readonly parameter: string;
  readonly parameterType: string;
  readonly resultType: string;
  body(linker: Linker): string;
}

const READERS: readonly ExportedFunction[] = [
  {
    comment: "Each node within a value, in the order of the text and before its children, at any depth.",
    name: "walk",
    parameter: "tree",
    parameterType: "unknown",
    resultType: "Generator<Node, void, undefined>",
    body: (linker) => `${linker.use("walkNodes")}(AG_FIELDS, tree)${linker.typed(" as never")}`,
  },
  {
    comment: "The nodes in the fields of a node, in the order of the text.",
    name: "children",
    parameter: "node",
    parameterType: "Node",
    resultType: "Node[]",
    body: (linker) => `${linker.use("nodeChildren")}(AG_FIELDS, node)${linker.typed(" as never")}`,
  },
  {
    comment: "Gives a function from an offset in this input to its line and column, which count from 1.",
    name: "locator",
    parameter: "input",
    parameterType: "string | Uint8Array",
    resultType: "(offset: number) => { line: number; column: number }",
    body: (linker) => `${linker.use("createLocator")}(input)`,
  },
];

/** Each is left out if the grammar's own code has taken its name. */
export function treeReaders(grammar: Grammar): ExportedFunction[] {
  return grammar.settings.syntaxTree ? READERS.filter(({ name }) => !isDeclared(grammar, name)) : [];
}

/** The table by which the readers find a node's children. */
export function fieldTable(grammar: Grammar, { nodes }: Types, linker: Linker): string {
  if (!treeReaders(grammar).some(({ name }) => name !== "locator")) return "";
  const rows = [...nodes].map(([kind, { procedures }]) => {
    const names = new Set(procedures.flatMap(({ parameters }) => parameters.map(({ name }) => quote(name))));
    return `[${quote(kind)}, [${[...names].join(", ")}]]`;
  });
  return `\nconst AG_FIELDS = new Map${linker.typed("<string, string[]>")}(${collection("[", rows, "]")});\n`;
}
