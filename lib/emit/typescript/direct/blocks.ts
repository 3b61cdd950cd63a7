/**
 * A small machine as straight code, with a block for each node, reduction and goto. It takes the very steps that the
 * tables would, but only the common ones: for an error, a wide character, the end of the text or a nearly full stack it
 * leaves, and the tables go on from the same node.
 *
 * `enterN` follows consumed input: it passes the node's run, reads the lookahead into `code`, and notes where an error
 * would be judged from. `nodeN` acts on a lookahead that is not in the run, and `joinN` on any.
 */
import { groupBy } from "../../../collections.ts";
import { type CharacterSet, intersection, setOf } from "../../../grammar/character_set.ts";
import { END } from "../../../grammar/grammar.ts";
import { search, targetOf } from "../../../lalr/automaton.ts";
import { hasBit } from "../../../lalr/bits.ts";
import { shortcut } from "../../../tables/effects.ts";
import { type Reduction, type Step, stepOf } from "../../../tables/machine.ts";
import { isOptimized } from "../../../tables/optimize.ts";
import type { Context } from "../context.ts";
import { SHORT_RUN } from "../runs.ts";
import { Conditions, WIDE } from "./conditions.ts";
import { type Block, branchesOf, conditional, jumpTo, labelsIn, layOut, switchOf } from "./layout.ts";
import { commitOf, directMarkOf, directSaveOf, inPlace, pushOf, TERMINAL_VALUE } from "./statements.ts";

export interface DirectCode {
  /** The inside of the loop in `agRace`. */
  readonly body: string;
  /** The table that its tests look at. */
  readonly sets: readonly number[];
}

/** V8 does not optimize a function with much more source text, and other tools limit how deeply blocks may nest. */
const MOST_TEXT = 80_000;
const MOST_BLOCKS = 600;

/** A search for keywords is slow anyway, so it is tested as late as a set of this size. */
const KEYWORD_RANK = 32;

const LEAVE = "break leave;";
const FORGET_KEYWORD = "longest = -1;";
const READ = `code = at < limit ? text.charCodeAt(at) : ${WIDE};`;

export function directCode(context: Context): DirectCode | undefined {
  const { automaton, grammar } = context;
  return isOptimized(automaton) && !grammar.tokenInput ? new BlockWriter(context).write() : undefined;
}

/** Writes the blocks that can be reached from the start. */
class BlockWriter {
  readonly #context: Context;
  readonly #conditions = new Conditions();
  /** By column: its codes below `WIDE`. */
  readonly #codes: readonly CharacterSet[];
  readonly #writers = new Map<string, () => Block>();
  readonly #reductions = new Map<Reduction, number>();
  readonly #entries = new Map<string, number>();
  #triesKeywords = false;

  constructor(context: Context) {
    const { terminals, characterMap } = context.machine.columns;
    const ranges = groupBy(characterMap, ({ terminal }) => terminal);
    const all = terminals.map((_, column) => setOf((ranges.get(column) ?? []).map(({ low, high }) => [low, high])));
    this.#context = context;
    this.#codes = all.map((set) => intersection(set, [[0, WIDE - 1]]));
  }

  write(): DirectCode | undefined {
    const blocks = new Map<string, Block>();
    const wanted = new Set(labelsIn([this.#toEnter(0)]));
    let size = 0;
    for (const label of wanted) {
      const block = this.#writers.get(label)!();
      blocks.set(label, block);
      for (const target of labelsIn(block)) wanted.add(target);
      size += block.join("").length;
      if (size > MOST_TEXT || wanted.size > MOST_BLOCKS) return undefined;
    }
    if (this.#entries.size === 1) return undefined;
    if (!this.#triesKeywords) {
      blocks.forEach((block, label) => blocks.set(label, block.filter((line) => line !== FORGET_KEYWORD)));
    }
    return { body: layOut(blocks, this.#entries), sets: this.#conditions.table() };
  }

  #to(label: string, write: () => Block): string {
    this.#writers.set(label, write);
    return jumpTo(label);
  }

  #toEnter(node: number): string {
    return this.#to(`enter${node}`, () => this.#enter(node));
  }

  /** Where a step that consumes nothing leads. */
  #toNode(node: number): string {
    if (this.#runOf(node).length === 0) return this.#toTests(node);
    return this.#to(`join${node}`, () => [
      ...conditional(this.#conditions.of(this.#runOf(node)), ["at++;", this.#toEnter(node)]),
      this.#toTests(node),
    ]);
  }

  #toTests(node: number): string {
    return this.#to(`node${node}`, () => this.#node(node));
  }

  #runOf(node: number): CharacterSet {
    return this.#codesOf(this.#context.runs.columns[node]!);
  }

  #codesOf(columns: readonly number[]): CharacterSet {
    return setOf(columns.flatMap((column) => this.#codes[column]!));
  }

  #enter(node: number): Block {
    const { needs, runs } = this.#context;
    this.#entries.set(`enter${node}`, node);
    const run = this.#runOf(node);
    const read = run.length === 0 ? [READ] : [
      `stop = Math.min(at + ${SHORT_RUN}, limit);`,
      `while (at < stop && (code = text.charCodeAt(at), ${this.#conditions.of(run)})) at++;`,
      `if (at >= stop) { at = agPassLongRun(text, at, ${runs.numbers[node]}) | 0; ${READ} }`,
    ];
    return [...read, directMarkOf(needs, node), FORGET_KEYWORD, this.#toTests(node)];
  }

  #node(number: number): Block {
    const { automaton, machine } = this.#context;
    const node = machine.nodes[number]!;
    const lines = automaton.states[node.state]!.reads ? this.#tests(number) : this.#step(number, node.otherwise, END);
    const guarded = lines.some((line) => line.includes("depth++")) ? [`if (depth >= room) ${LEAVE}`, ...lines] : lines;
    return guarded.some((line) => line.includes(LEAVE)) ? [`node = ${number};`, ...guarded] : guarded;
  }

  /** Small sets come first, so that a large one can be tested as "all the rest". */
  #tests(number: number): Block {
    const { machine, runs } = this.#context;
    const node = machine.nodes[number]!;
    const columns = [...this.#codes.keys()]
      .filter((column) => this.#codes[column]!.length > 0 && !runs.columns[number]!.includes(column));
    const branches = branchesOf(columns, (column) => this.#step(number, stepOf(node, column), column))
      .filter(({ lines }) => lines[0] !== LEAVE)
      .map(({ lines, values }) => {
        const codes = this.#codesOf(values);
        return { lines, codes, rank: stepOf(node, values[0]!).kind === "keyword" ? KEYWORD_RANK : sizeOf(codes) };
      })
      .sort((left, right) => left.rank - right.rank);
    let passed: CharacterSet = [];
    const tests = branches.flatMap(({ lines, codes }) => {
      const condition = this.#conditions.of(codes, passed);
      passed = setOf([...passed, ...codes]);
      return conditional(condition, lines);
    });
    return [...tests, LEAVE];
  }

  #step(number: number, step: Step, column: number): Block {
    const { grammar, machine, needs } = this.#context;
    const { unwritten, state } = machine.nodes[number]!;
    const keyword = grammar.tokens[grammar.terminals[column] ?? 0]!.keyword;
    const advance = keyword ? `at += ${String.fromCodePoint(...keyword.codes).length};` : "at++;";
    switch (step.kind) {
      case "shift": {
        const value = keyword ? `AG_KEYWORDS[${column}]` : TERMINAL_VALUE;
        const store = needs.terminalValues && needs.valueUses[step.target] ? [`values[depth] = ${value};`] : [];
        return [...store, ...pushOf(state, needs.startUses[step.target]! > 0), advance, this.#toEnter(step.target)];
      }
      case "move":
        return [advance, this.#toEnter(step.target)];
      case "jump":
        return [this.#toNode(step.target)];
      case "write":
        if (!this.#mayContinue(state, column)) return [LEAVE];
        return [...unwritten.flatMap((below) => [directSaveOf(needs), ...pushOf(below, false)]), this.#toNode(state)];
      case "keyword":
        return this.#keywords(number, step.otherwise, column);
      case "reduce": {
        if (!this.#reductions.has(step)) this.#reductions.set(step, this.#reductions.size);
        const jump = this.#to(`reduce${this.#reductions.get(step)}`, () => this.#reduction(step));
        return step.written > 0 ? [jump] : [directSaveOf(needs), ...pushOf(state, needs.starts), jump];
      }
      default:
        return [LEAVE];
    }
  }

  /** Whether correct input can have this column in a state. The way to an error is not worth any code. */
  #mayContinue(state: number, column: number): boolean {
    const { automaton, machine } = this.#context;
    const { reads, terminals, lookaheads } = automaton.states[state]!;
    const terminal = machine.columns.terminals[column]!;
    return !reads || search(terminals, terminal) >= 0 ||
      lookaheads.some((set) => hasBit(set, terminal) || hasBit(set, END));
  }

  #keywords(number: number, otherwise: Step, column: number): Block {
    const { automaton, machine } = this.#context;
    const node = machine.nodes[number]!;
    const keywords = [...automaton.states[node.state]!.terminals]
      .filter((terminal) => machine.columns.firstColumns[terminal] === column);
    const branches = branchesOf(keywords, (keyword) => this.#step(number, stepOf(node, keyword), keyword));
    this.#triesKeywords = true;
    return [
      `if (longest < 0) longest = agKeywordFrom(AG_TRIE_FIRSTS[${column}]!, text, at + 1, true) | 0;`,
      ...switchOf(`agKeywordIn(${node.state}, longest)`, branches),
      ...this.#step(number, otherwise, column),
    ];
  }

  #reduction({ rule, written, target }: Reduction): Block {
    const { grammar, needs, actions } = this.#context;
    const { left } = grammar.rules[rule]!;
    const action = actions.numbers[rule]!;
    const commits = needs.backtracks && action > actions.harmless;
    const lines = [...written > 1 ? [`depth -= ${written - 1};`] : [], ...actions.statements[action]!.map(inPlace)];
    if (left.length > 1) return [...lines, "node = engine.node;", ...commits ? [commitOf("node")] : [], LEAVE];
    return [...lines, ...target === undefined ? [this.#toGoto(left[0]!, commits)] : this.#arrive(target, commits)];
  }

  #arrive(node: number, commits: boolean): Block {
    return [...commits ? [commitOf(node)] : [], this.#toNode(node)];
  }

  #toGoto(token: number, commits: boolean): string {
    const { automaton, needs } = this.#context;
    const after = (from: number): number => targetOf(automaton.states[from]!, token);
    return this.#to(`${commits ? "after" : "past"}${token}`, () => {
      const sources = [...automaton.states.keys()].filter((from) => after(from) >= 0);
      const [commonest, ...others] = branchesOf(
        sources,
        (from) => this.#arrive(shortcut(automaton, needs.effects, from, after(from)), commits),
      ).sort((left, right) => right.values.length - left.values.length);
      return [...switchOf("states[depth - 1]", others), ...commonest!.lines];
    });
  }
}

function sizeOf(set: CharacterSet): number {
  return set.reduce((sum, [low, high]) => sum + high - low + 1, 0);
}
