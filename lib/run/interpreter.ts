/** Runs a grammar on inputs with no code generated or run. */
import type { Diagnostic, Span } from "../diagnostic.ts";
import { firstCopy } from "../grammar/copies.ts";
import { compareSpans } from "../grammar/files.ts";
import { spellRule } from "../grammar/notation.ts";
import type { Automaton, EntryPoint } from "../lalr/automaton.ts";
import type { Place } from "../runtime/input.ts";
import { isInserted } from "../runtime/splice.ts";
import { choiceWarning, errorDiagnostic, treeTooLarge } from "./diagnostics.ts";
import { finish, legalTokens, type Run, type Snapshot, type StackEntry } from "./snapshots.ts";
import { failureAt, type InputError } from "./failure.ts";
import { allowsFastTrees, FastTrees } from "./fast_tree.ts";
import { locator, offsetAt, offsetsOf, readInput, textOf } from "./input.ts";
import { isLeaf, type Program, programOf } from "./program.ts";
import { describeStep, isShown, positionOfStep, rulesInProgress, topEntries } from "./progress.ts";
import { readSaved } from "./saved.ts";
import { syntaxTreeOf, type SyntaxValue } from "./syntax_tree.ts";
import { childrenOf, nodesOf, type TreeNode } from "./tree.ts";

export type { TreeNode };

/** One step of a parse. Its place is that of the first input that the step shifts or leaves unread. */
export interface TraceStep extends Place {
  /** Such as `shift '+'`, `reduce sum -> sum, '+', term`, `accept` or `error`. */
  readonly action: string;
  /** The state after the step. */
  readonly state: number;
  /** The tokens on the stack after the step, the top one last; `...` stands for those below the top twelve. */
  readonly stack: string[];
  /** The rules in progress, innermost first, with `•` at the place reached; `...` stands for any after six. */
  readonly rules: string[];
}

/** How an interpreter reads its inputs. */
export interface InterpreterOptions {
  /** Whether an input is a list of token names. By default it is if a scanner seems to feed the parser. */
  readonly tokens?: boolean;
}

/** What to do with one input. */
export interface ParseOptions {
  /** The input's name in diagnostics. */
  readonly file?: string;
  /** False saves the time and memory that the tree takes. */
  readonly tree?: boolean;
  /**
   * Takes bytes as a generated parser does. Otherwise they are a saved file, whose encoding and line ends do not
   * matter. A string is always taken as it is. The default is the setting `test file binary`.
   */
  readonly exact?: boolean;
  /** The entry point to start from, instead of the grammar token. */
  readonly start?: string;
  /** False stops at the first error, even if the grammar could recover. */
  readonly recover?: boolean;
  /** Called for each step. */
  readonly onStep?: (step: TraceStep) => void;
}

/** What came of one input. */
export interface Parse {
  /** The text that offsets index: the input, decoded if it was bytes. */
  readonly text: string;
  /** Present if the input was accepted and a tree was wanted, unless it is too large to hold. */
  readonly tree?: TreeNode;
  /** The first error, if the input was not accepted. */
  readonly error?: InputError;
  /** With `error`: all errors, as far as the grammar recovers from them. */
  readonly errors?: InputError[];
  /** In the place of `tree`, if `error` rules or repairs took the parse to its end. */
  readonly recoveredTree?: TreeNode;
  /** With either tree, under `syntax tree`: the value that a generated parser gives, as far as no procedure makes it. */
  readonly syntaxTree?: SyntaxValue;
  /** Those errors, and a warning for each semantically determined production at which a choice was made. */
  readonly diagnostics: Diagnostic[];
}

/** How much of a grammar the inputs so far have used. */
export interface Coverage {
  /** The number of rules in the grammar, with the alternatives of virtual productions and without error rules. */
  readonly rules: number;
  /** Those that no input used, in the order of the file. */
  readonly unused: UnusedRule[];
}

/** A rule that no input used. */
export interface UnusedRule {
  /** As the grammar spells it. */
  readonly rule: string;
  /** Its place in the grammar. */
  readonly span: Span;
}

/** Parses inputs with one grammar. */
export interface Interpreter {
  /** Parses one input. */
  parse(input: string | Uint8Array, options?: ParseOptions): Parse;
  /** Adds up all inputs so far, a rejected one as far as it was parsed. */
  coverage(): Coverage;
}

/** Reductions that one tree may hold; more could exhaust the memory. */
const LARGEST_TREE = 4_000_000;
const TRACED_ENTRIES = 12;
const TRACED_RULES = 6;

/** Makes an interpreter for the automaton that `analyze` gave. */
export function createInterpreter(automaton: Automaton, options: InterpreterOptions = {}): Interpreter {
  const program = programOf(automaton, options.tokens);
  const used = new Set<number>();
  const fast = allowsFastTrees(program) ? new FastTrees(program, used) : undefined;
  return {
    parse: (input, options = {}) => parse(program, used, fast, input, options),
    coverage: () => coverageOf(automaton, used),
  };
}

/** Nothing for the grammar token. */
export function entryPointNamed(
  { grammar, entryPoints }: Automaton,
  start: string | undefined,
): EntryPoint | undefined {
  const entryPoint = entryPoints.find(({ name }) => name === start);
  if (entryPoint || start === undefined || start === grammar.settings.grammarToken) return entryPoint;
  throw new TypeError(`There is no entry point called ${start}`);
}

export function coverageOf({ grammar }: Automaton, used: ReadonlySet<number>): Coverage {
  const error = grammar.terminals[grammar.error ?? -1];
  const written = grammar.rules.flatMap(({ origin, right }, rule) =>
    origin === "user" && !right.includes(error!) && firstCopy(grammar, rule) === rule ? [rule] : []
  );
  const covered = new Set([...used].map((rule) => firstCopy(grammar, rule)));
  const unused = written.filter((rule) => !covered.has(rule))
    .map((rule) => ({ rule: spellRule(grammar, rule), span: grammar.rules[rule]!.span }));
  const compare = compareSpans(grammar);
  return { rules: written.length, unused: unused.sort((left, right) => compare(left.span, right.span)) };
}

function parse(
  program: Program,
  used: Set<number>,
  fast: FastTrees | undefined,
  source: string | Uint8Array,
  options: ParseOptions,
): Parse {
  const { grammar } = program.automaton;
  const { file = "input", tree = true, exact = grammar.settings.testFileBinary, onStep } = options;
  const { start, recover = true } = options;
  const entryState = entryPointNamed(program.automaton, start)?.state;
  const input = typeof source === "string" || exact
    ? readInput(program, source)
    : readSaved(program, source, entryState);
  const run = { program, input, keepsTree: tree, recovers: recover, entryState };
  const { text } = input;
  const accepted = onStep ? undefined : fast?.parse(run, LARGEST_TREE);
  if (accepted) return { text, diagnostics: [], ...accepted };

  const errors: InputError[] = [];
  const reports: Diagnostic[] = [];
  const locate = locator(text);
  const choices = new Map<number, Diagnostic>();
  let branches = 0;
  const last = finish(run, (snapshot) => {
    if (onStep && isShown(grammar, snapshot)) onStep(stepOf(run, snapshot, locate));
    if (snapshot.event === "error") {
      errors.push(failureAt(run, snapshot, locate));
      reports.push(errorDiagnostic(run, snapshot, errors.at(-1)!, file, errors.length === 1));
    }
    if (snapshot.event !== "reduce") return;
    const { rule, last } = snapshot.stack;
    used.add(rule);
    if (last && ++branches > LARGEST_TREE) run.keepsTree = false;
    if (grammar.rules[rule]!.left.length > 1 && !choices.has(rule) && legalTokens(program, snapshot.stack).length > 1) {
      choices.set(rule, choiceWarning(run, snapshot.stack, file));
    }
  });

  const diagnostics = [...choices.values()];
  const value = (): Pick<Parse, "syntaxTree"> =>
    grammar.settings.syntaxTree ? { syntaxTree: syntaxTreeOf(run, last.stack) } : {};
  if (errors.length > 0) {
    const hasTree = last.event === "accept" && run.keepsTree &&
      (grammar.error !== undefined || grammar.settings.repairErrors);
    const recovered = hasTree ? { recoveredTree: treeOf(run, last.stack), ...value() } : {};
    return { text, error: errors[0], errors, ...recovered, diagnostics: [...diagnostics, ...reports] };
  }
  if (run.keepsTree) return { text, diagnostics, tree: treeOf(run, last.stack), ...value() };
  return { text, diagnostics: tree ? [...diagnostics, treeTooLarge(file, LARGEST_TREE)] : diagnostics };
}

function stepOf(run: Run, snapshot: Snapshot, locate: (offset: number) => Place): TraceStep {
  const { program, input } = run;
  const { grammar } = program.automaton;
  const stack = topEntries(grammar, snapshot.stack, TRACED_ENTRIES + 1).map(({ token }) =>
    grammar.tokens[token]!.display
  );
  const rules = rulesInProgress(program, snapshot.stack, TRACED_RULES + 1)
    .map(({ rule, position }) => spellRule(grammar, rule, position));
  if (stack.length > TRACED_ENTRIES) stack[0] = "...";
  if (rules.length > TRACED_RULES) rules[TRACED_RULES] = "...";
  const action = describeStep(run, snapshot);
  return { ...locate(offsetAt(input, positionOfStep(snapshot))), action, state: snapshot.stack.state, stack, rules };
}

function treeOf({ program: { automaton: { grammar } }, input }: Run, top: StackEntry): TreeNode {
  const pending: [StackEntry, TreeNode][] = [];
  const nodeFor = (entry: StackEntry, limit: number): TreeNode => {
    const token = grammar.tokens[entry.token]!;
    const [from, to] = offsetsOf(input, entry.start, entry.end);
    // An empty last element would otherwise lie past the disregarded text that its parent leaves out.
    const [start, end] = [Math.min(from, limit), Math.min(to, limit)];
    if (isLeaf(token) && isInserted(input.units, entry.start, entry.end)) {
      return { token: token.display, start, end, text: textOf(input, entry.start, entry.end), missing: true };
    }
    if (isLeaf(token)) return { token: token.display, start, end, text: input.text.slice(start, end) };
    const node = { token: token.display, start, end, children: [] };
    pending.push([entry, node]);
    return node;
  };
  const root = nodeFor(nodesOf(grammar, top)[0]!, Infinity);
  for (let next; (next = pending.pop());) {
    const [entry, node] = next;
    for (const child of childrenOf(grammar, entry)) node.children!.push(nodeFor(child, node.end));
  }
  return root;
}
