/**
 * A small machine as straight code, with a block for each node, reduction and goto. It takes only the common steps:
 * for an error, an unusual wide character, the end of the text or a nearly full stack it leaves, and the plain
 * parser goes on.
 *
 * `enterN` follows consumed input: it passes the node's run, reads the lookahead into `code`, and notes where an error
 * would be judged from. `nodeN` acts on a lookahead that is not in the run, and `joinN` on any.
 */
import { groupBy } from "../../../collections.ts";
import { type CharacterSet, intersection, setOf } from "../../../grammar/character_set.ts";
import { END, type TerminalRange } from "../../../grammar/grammar.ts";
import { search, targetOf } from "../../../lalr/automaton.ts";
import { hasBit } from "../../../lalr/bits.ts";
import { SHORT_RUN } from "../../../runtime/runs.ts";
import { shortcut } from "../../../tables/effects.ts";
import { type Machine, type Reduction, type Step, stepOf } from "../../../tables/machine.ts";
import { plus, type Scope, statementsOf } from "../actions.ts";
import type { Linker } from "../linker.ts";
import { quote } from "../literals.ts";
import type { ModulePlan } from "../plan.ts";
import { type Block, type BlockStatement, branchesOf, has, labelsIn } from "./block.ts";
import { Conditions, WIDE, widestRange } from "./conditions.ts";
import type { Runs } from "./runs.ts";

export interface DirectPlan extends ModulePlan {
  readonly machine: Machine;
  readonly runs: Runs;
}

export interface DirectCode {
  /** By label, from the start on. */
  readonly blocks: ReadonlyMap<string, Block>;
  /** The node of each block at which the code can start. */
  readonly entries: ReadonlyMap<string, number>;
  /** The optional local variables that are read. */
  readonly variables: ReadonlySet<string>;
  /** The table that the tests look at. */
  readonly sets: readonly number[];
}

/** Compilers and linters limit how deeply blocks may nest. */
const MOST_BLOCKS = 600;

/** A search for keywords is slow anyway, so it is tested as late as a set of this size. */
const KEYWORD_RANK = 32;

const LEAVE: BlockStatement = { kind: "leave" };
const READ = `code = at < limit ? text.charCodeAt(at) : ${WIDE};`;

/** The blocks that can be reached from the start, unless they are too many or too few to be of use. */
export function writeBlocks(plan: DirectPlan, linker: Linker): DirectCode | undefined {
  return new BlockWriter(plan, linker).write();
}

class BlockWriter {
  readonly #plan: DirectPlan;
  readonly #scope: Scope;
  readonly #conditions: Conditions;
  /** By column: its codes below `WIDE`. */
  readonly #codes: readonly CharacterSet[];
  readonly #wide: TerminalRange | undefined;
  readonly #writers = new Map<string, () => Block>();
  readonly #reductions = new Map<Reduction, number>();
  readonly #entries = new Map<string, number>();
  readonly #variables = new Set<string>();

  constructor(plan: DirectPlan, linker: Linker) {
    const { terminals, characterMap } = plan.machine.columns;
    const ranges = groupBy(characterMap, ({ terminal }) => terminal);
    const all = terminals.map((_, column) => setOf((ranges.get(column) ?? []).map(({ low, high }) => [low, high])));
    this.#plan = plan;
    this.#conditions = new Conditions(linker.typed("!"));
    this.#codes = all.map((set) => intersection(set, [[0, WIDE - 1]]));
    this.#wide = widestRange(characterMap);
    // A rule's statements run when it has just become the top entry.
    const slot = (offset: number): string => plus("depth", offset - 1);
    this.#scope = { linker, engine: () => "engine", slot, end: () => "base + at", member: (name) => this.#read(name) };
  }

  write(): DirectCode | undefined {
    const blocks = new Map<string, Block>();
    const wanted = new Set(labelsIn([0, ...this.#plan.automaton.entryPoints.map(({ state }) => state)]
      .map((node) => this.#toEnter(node))));
    for (const label of wanted) {
      const block = this.#writers.get(label)!();
      blocks.set(label, block);
      for (const target of labelsIn(block)) wanted.add(target);
      if (wanted.size > MOST_BLOCKS) return undefined;
    }
    if (this.#entries.size === 1) return undefined;
    return { blocks, entries: this.#entries, variables: this.#variables, sets: this.#conditions.table() };
  }

  #read(variable: string): string {
    this.#variables.add(variable);
    return variable;
  }

  #to(label: string, write: () => Block): BlockStatement {
    this.#writers.set(label, write);
    return { kind: "jump", label };
  }

  #toEnter(node: number): BlockStatement {
    return this.#to(`enter${node}`, () => this.#enter(node));
  }

  /** Where a step that consumes nothing leads. */
  #toNode(node: number): BlockStatement {
    if (this.#runOf(node).length === 0) return this.#toTests(node);
    return this.#to(`join${node}`, () => [
      { kind: "if", condition: this.#conditions.of(this.#runOf(node)), then: ["at++;", this.#toEnter(node)] },
      this.#toTests(node),
    ]);
  }

  #toTests(node: number): BlockStatement {
    return this.#to(`node${node}`, () => this.#node(node));
  }

  #runOf(node: number): CharacterSet {
    return this.#codesOf(this.#plan.runs.columns[node]!);
  }

  #codesOf(columns: readonly number[]): CharacterSet {
    return setOf(columns.flatMap((column) => this.#codes[column]!));
  }

  #enter(node: number): Block {
    this.#entries.set(`enter${node}`, node);
    const run = this.#runOf(node);
    const pattern = `AG_PATTERNS[${this.#plan.runs.numbers[node]}]${this.#scope.linker.typed("!")}`;
    const read = run.length === 0 ? [READ] : [
      `${this.#read("stop")} = Math.min(at + ${SHORT_RUN}, limit);`,
      `while (at < stop && (code = text.charCodeAt(at), ${this.#conditions.of(run)})) at++;`,
      `if (at >= stop || code >= ${WIDE}) {`,
      `  at = ${this.#scope.linker.use("passRun")}(${pattern}, text, at) | 0;`,
      `  ${READ}`,
      "}",
    ];
    return [
      ...read,
      `marked = ${node}; floor = depth; saved = 0;`,
      { kind: "reset", variable: "longest", value: "-1" },
      this.#toTests(node),
    ];
  }

  #node(number: number): Block {
    const { automaton, machine } = this.#plan;
    const node = machine.nodes[number]!;
    const block = automaton.states[node.state]!.reads ? this.#tests(number) : this.#step(number, node.otherwise, END);
    const guarded: Block = has(block, "push")
      ? [{ kind: "if", condition: `depth >= ${this.#read("room")}`, then: [LEAVE] }, ...block]
      : block;
    return has(guarded, "leave") ? [`node = ${number};`, ...guarded] : guarded;
  }

  /** Small sets come first, so that a large one can be tested as "all the rest". */
  #tests(number: number): Block {
    const { machine, runs } = this.#plan;
    const node = machine.nodes[number]!;
    const columns = [...this.#codes.keys()]
      .filter((column) => this.#codes[column]!.length > 0 && !runs.columns[number]!.includes(column));
    const branches = branchesOf(columns, (column) => this.#step(number, stepOf(node, column), column))
      .filter(({ then }) => then[0] !== LEAVE)
      .map(({ then, values }) => {
        const codes = this.#codesOf(values);
        return { then, codes, rank: stepOf(node, values[0]!).kind === "keyword" ? KEYWORD_RANK : sizeOf(codes) };
      })
      .sort((left, right) => left.rank - right.rank);
    let passed: CharacterSet = [];
    const tests = branches.map(({ then, codes }): BlockStatement => {
      const condition = this.#conditions.of(codes, passed);
      passed = setOf([...passed, ...codes]);
      return { kind: "if", condition, then };
    });
    return [...tests, ...this.#wideTest(number), LEAVE];
  }

  /** Without this, each string in another script would start in the plain parser. */
  #wideTest(number: number): Block {
    if (!this.#wide) return [];
    const { low, high, terminal: column } = this.#wide;
    const step = stepOf(this.#plan.machine.nodes[number]!, column);
    if (step.kind !== "move" && step.kind !== "shift") return [];
    return [{ kind: "if", condition: `code >= ${low} && code <= ${high}`, then: this.#step(number, step, column) }];
  }

  #push(state: number, withStart: boolean): BlockStatement {
    this.#read("states");
    if (withStart) this.#read("starts");
    return { kind: "push", state, withStart };
  }

  /** Before an entry is written without input being consumed. */
  #save(): string {
    return `if (depth < floor) saved = ${this.#scope.linker.use("save")}(engine, depth, saved);`;
  }

  #step(number: number, step: Step, column: number): Block {
    const { grammar, machine, needs } = this.#plan;
    const { unwritten, state } = machine.nodes[number]!;
    const keyword = grammar.tokens[grammar.terminals[column] ?? 0]!.keyword;
    const advance = keyword ? `at += ${String.fromCodePoint(...keyword.codes).length};` : "at++;";
    switch (step.kind) {
      case "shift": {
        const character = grammar.settings.defaultInputType === "string" ? "text[at]" : "code";
        const value = keyword ? quote(keyword.text) : character;
        const isRead = needs.terminalValues && needs.valueUses[step.target];
        return [
          ...isRead ? [`${this.#read("values")}[depth] = ${value};`] : [],
          this.#push(state, needs.startUses[step.target]! > 0 || needs.anchors[state] === true),
          advance,
          this.#toEnter(step.target),
        ];
      }
      case "move":
        return [advance, this.#toEnter(step.target)];
      case "jump":
        return [this.#toNode(step.target)];
      case "write":
        if (!this.#mayContinue(state, column)) return [LEAVE];
        return [...unwritten.flatMap((below) => [this.#save(), this.#push(below, false)]), this.#toNode(state)];
      case "keyword":
        return this.#keywords(number, step.otherwise, column);
      case "reduce": {
        if (grammar.rules[step.rule]!.left.length > 1) return [LEAVE];
        if (!this.#reductions.has(step)) this.#reductions.set(step, this.#reductions.size);
        const jump = this.#to(`reduce${this.#reductions.get(step)}`, () => this.#reduction(step));
        return step.written > 0 ? [jump] : [this.#save(), this.#push(state, needs.starts), jump];
      }
      default:
        return [LEAVE];
    }
  }

  /** Whether correct input can have this column in a state. The way to an error is not worth any code. */
  #mayContinue(state: number, column: number): boolean {
    const { automaton, machine } = this.#plan;
    const { reads, terminals, lookaheads } = automaton.states[state]!;
    const terminal = machine.columns.terminals[column]!;
    return !reads || search(terminals, terminal) >= 0 ||
      lookaheads.some((set) => hasBit(set, terminal) || hasBit(set, END));
  }

  #keywords(number: number, otherwise: Step, column: number): Block {
    const { automaton, machine } = this.#plan;
    const { linker } = this.#scope;
    const node = machine.nodes[number]!;
    const keywords = [...automaton.states[node.state]!.terminals]
      .filter((terminal) => machine.columns.firstColumns[terminal] === column);
    const match = `${linker.use("keywordAfter")}(AG_TABLES, ${column}, text, at + 1)`;
    return [
      `if (${this.#read("longest")} < 0) longest = ${match} | 0;`,
      {
        kind: "switch",
        subject: `${linker.use("keywordIn")}(AG_TABLES, ${node.state}, longest)`,
        branches: branchesOf(keywords, (keyword) => this.#step(number, stepOf(node, keyword), keyword)),
      },
      ...this.#step(number, otherwise, column),
    ];
  }

  #reduction({ rule, written, target }: Reduction): Block {
    return [
      ...written > 1 ? [`depth -= ${written - 1};`] : [],
      ...statementsOf(this.#plan, rule, this.#scope).map((statement) => `${statement};`),
      target === undefined ? this.#toGoto(this.#plan.grammar.rules[rule]!.left[0]!) : this.#toNode(target),
    ];
  }

  #toGoto(token: number): BlockStatement {
    const { automaton, needs } = this.#plan;
    const after = (from: number): number => targetOf(automaton.states[from]!, token);
    return this.#to(`past${token}`, () => {
      const sources = [...automaton.states.keys()].filter((from) => after(from) >= 0);
      const [commonest, ...branches] = branchesOf(
        sources,
        (from) => [this.#toNode(shortcut(automaton, needs.effects, from, after(from)))],
      ).sort((left, right) => right.values.length - left.values.length);
      if (branches.length === 0) return commonest!.then;
      return [{ kind: "switch", subject: `${this.#read("states")}[depth - 1]`, branches }, ...commonest!.then];
    });
  }
}

function sizeOf(set: CharacterSet): number {
  return set.reduce((sum, [low, high]) => sum + high - low + 1, 0);
}
