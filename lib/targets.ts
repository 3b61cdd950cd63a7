/** All that depends on the target, apart from its emitter, which generate.ts picks from a table with the same keys. */

/** The language of the code in a syntax file, and of the parser made from it. */
export type Target = "c" | "typescript" | "javascript";

export interface TargetFacts {
  /** The values of the `target` setting that choose it, in lower case. */
  readonly names: readonly string[];
  /** The names of output files that choose it. */
  readonly fileNames: RegExp;
  /** Whose lexer reads its code, whose reserved words it has, and whose settings apply to it. */
  readonly family: "c" | "typescript";
  /** The defaults that differ from target to target. */
  readonly defaults: {
    readonly unicode: boolean;
    readonly defaultInputType: string;
    readonly defaultTokenType: string;
  };
  /** The type to suggest for a number. */
  readonly numberType: string;
  /** AnaGram has it too, so what AnaGram builds with a warning is no error. */
  readonly isInAnaGram: boolean;
  /** Keywords, virtual productions, immediate actions and instances get their types from the grammar. */
  readonly infersTypes: boolean;
  /** The value of a repetition is an array of its items, not its first item. */
  readonly collectsLists: boolean;
  /** The parser's own file declares its types. */
  readonly writesTypes: boolean;
  /** It can have `syntax tree`. */
  readonly buildsTrees: boolean;
  /** A set's value is turned into a code or a string, as the token that takes it asks. */
  readonly convertsCharacters: boolean;
  /** The input is bytes unless `unicode` is on, and the parser keeps the encoding of the syntax file. */
  readonly usesBytes: boolean;
  /** The parser is told where the input ends. Otherwise eof is a code like any other, and may come again. */
  readonly seesEnd: boolean;
  /** Where the path by which the parser refers to the syntax file starts. */
  readonly sourcePathBase: "working folder" | "output folder";
}

/** What TypeScript and JavaScript have in common. */
const SCRIPT: Omit<TargetFacts, "names" | "fileNames"> = {
  family: "typescript",
  defaults: { unicode: true, defaultInputType: "number", defaultTokenType: "void" },
  numberType: "number",
  isInAnaGram: false,
  infersTypes: true,
  collectsLists: true,
  writesTypes: true,
  buildsTrees: true,
  convertsCharacters: true,
  usesBytes: false,
  seesEnd: true,
  sourcePathBase: "output folder",
};

export const TARGETS: Readonly<Record<Target, TargetFacts>> = {
  c: {
    names: ["c"],
    fileNames: /\.c(c|pp|xx|\+\+)?$/i,
    family: "c",
    defaults: { unicode: false, defaultInputType: "int", defaultTokenType: "void" },
    numberType: "int",
    isInAnaGram: true,
    infersTypes: false,
    collectsLists: false,
    writesTypes: true,
    buildsTrees: false,
    convertsCharacters: false,
    usesBytes: true,
    seesEnd: false,
    sourcePathBase: "working folder",
  },
  typescript: { ...SCRIPT, names: ["typescript", "ts"], fileNames: /\.[cm]?ts$/i },
  // Code without types can take the value of any token.
  javascript: {
    ...SCRIPT,
    names: ["javascript", "js"],
    fileNames: /\.m?js$/i,
    writesTypes: false,
    defaults: { ...SCRIPT.defaults, defaultTokenType: "unknown" },
  },
};

const ALL_TARGETS = Object.keys(TARGETS) as Target[];

export const TARGET_NAMES: readonly string[] = ALL_TARGETS.flatMap((target) => TARGETS[target].names);

export function targetNamed(name: string): Target | undefined {
  return ALL_TARGETS.find((target) => TARGETS[target].names.includes(name.toLowerCase()));
}

export function targetOfFile(path: string): Target | undefined {
  return ALL_TARGETS.find((target) => TARGETS[target].fileNames.test(path));
}
