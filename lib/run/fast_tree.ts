/**
 * Builds a parse tree as a generated parser builds values: by an action for each rule, on the engine's fast path.
 *
 * The tree is the one that the record in snapshots.ts gives. Whatever calls for a message is left to that record.
 */
import { reach, tokensWhere } from "../grammar/reach.ts";
import { actorOf, NO_EFFECT, type RuleAction } from "../runtime/actions.ts";
import { run } from "../runtime/engine.ts";
import { enterAt } from "../runtime/stack.ts";
import { createEngine, type Engine, type Language } from "../runtime/state.ts";
import { createStepCache, fitsStepCache, forgetSteps, type StepCache } from "../runtime/step_cache.ts";
import { stepLoop } from "../runtime/steps.ts";
import { isLeaf, type Program } from "./program.ts";
import type { Run } from "./snapshots.ts";
import { isFolded, type TreeNode } from "./tree.ts";

type Node = { -readonly [Member in keyof TreeNode]: TreeNode[Member] };

/** A leaf has no value on the stack. A folded token has the nodes that stand in its place. */
type Value = Node | Node[];

/** What reducing a rule adds to a tree. */
interface RuleShape {
  /** The token of the node, unless it is folded. */
  readonly token: string | undefined;
  /** By element that the tree shows: its token if it is a leaf. */
  readonly leaves: readonly (string | undefined)[];
  readonly length: number;
}

const GIVE_UP: Error = new Error("This input needs the record");

/** This many take about as long as learning the steps again. */
const MOST_IDLE_ACTIONS = 50_000;

export class FastTrees {
  readonly #program: Program;
  readonly #used: Set<number>;
  readonly #shapes: readonly (RuleShape | undefined)[];
  readonly #effects: Int32Array;
  readonly #cache: StepCache;
  readonly #language: Language;
  readonly #newline: string | undefined;
  #idleActions = 0;
  /** The text of the input, and how many more reductions its tree may hold. */
  #text = "";
  #room = 0;
  #keepsTree = false;

  /** The user's rules that an input uses are added to `used`. */
  constructor(program: Program, used: Set<number>) {
    const { automaton: { grammar }, language } = program;
    this.#program = program;
    this.#newline = grammar.indentation && grammar.tokens[grammar.terminals[grammar.indentation.newline]!]!.display;
    this.#used = used;
    this.#shapes = grammar.rules.map((_, rule) => shapeOf(program, rule));
    const actions: RuleAction[] = [];
    this.#effects = Int32Array.from(grammar.rules, ({ left, origin }, rule) => {
      if (left.length > 1) return actions.push(giveUp);
      return this.#shapes[rule] || origin === "user" ? actions.push(this.#actionOf(rule)) : NO_EFFECT;
    });
    const { tables } = language;
    const demands = { actions, effects: this.#effects, valueUses: new Int32Array(tables.firstFork) };
    this.#cache = createStepCache(tables, demands);
    this.#language = { ...language, act: actorOf(demands), fastPath: stepLoop(this.#cache) };
  }

  /** Nothing if the input is refused, calls for a warning, or takes more than `room` reductions. */
  parse({ input, keepsTree, entryState }: Run, room: number): { readonly tree?: TreeNode } | undefined {
    const { grammar, states } = this.#program.automaton;
    if (keepsTree && input.starts) return undefined;
    [this.#text, this.#room, this.#keepsTree] = [input.text, room, keepsTree];
    const engine = createEngine(this.#language, { describe: () => GIVE_UP }, input.units);
    try {
      if (entryState) enterAt(engine, entryState);
      run(engine);
      if (!keepsTree) return {};
      const token = grammar.tokens[states[engine.state]!.token]!;
      const slot = engine.depth - 1;
      if (isLeaf(token)) return { tree: this.#leafOf(token.display, engine.starts[slot]!, engine.position) };
      return { tree: [engine.values[slot] as Value].flat()[0] };
    } catch (thrown) {
      if (thrown === GIVE_UP) return undefined;
      throw thrown;
    } finally {
      this.#text = "";
    }
  }

  #actionOf(rule: number): RuleAction {
    const shape = this.#shapes[rule];
    let isUsed = false;
    return (engine, slot, end) => {
      if (!isUsed) this.#used.add(rule);
      isUsed = true;
      if (shape === undefined) {
        if (++this.#idleActions > MOST_IDLE_ACTIONS) this.#dropIdleActions();
      } else if (this.#keepsTree) {
        if (--this.#room < 0) giveUp();
        engine.values[slot] = this.#valueOf(shape, engine, slot, end);
      }
    };
  }

  /** A rule inside a lexeme acts only to count as used, and meanwhile keeps the lexeme from being passed as a run. */
  #dropIdleActions(): void {
    const { rules } = this.#program.automaton.grammar;
    for (const rule of this.#used) {
      if (!this.#shapes[rule] && rules[rule]!.left.length === 1) this.#effects[rule] = NO_EFFECT;
    }
    forgetSteps(this.#cache);
    this.#idleActions = 0;
  }

  #valueOf({ token, leaves, length }: RuleShape, { values, starts }: Engine, slot: number, end: number): Value {
    const count = leaves.length;
    let size = 0;
    for (let index = 0, at = slot; index < count; index++, at++) {
      const leaf = leaves[index];
      if (leaf !== undefined) values[at] = this.#leafOf(leaf, starts[at]!, index + 1 < length ? starts[at + 1]! : end);
      const value = values[at];
      size += Array.isArray(value) ? value.length : 1;
    }
    const first = values[slot] as Value;
    if (token === undefined && count === 1) return first;

    // A repetition goes on in the same list. Any other gets just the room that it needs, which spares the collector.
    const goesOn = token === undefined && count > 0 && Array.isArray(first);
    const children: Node[] = goesOn ? first : new Array(size);
    for (let index = goesOn ? 1 : 0, filled = goesOn ? first.length : 0; index < count; index++) {
      const value = values[slot + index] as Value;
      if (!Array.isArray(value)) children[filled++] = value;
      else for (let at = 0; at < value.length; at++) children[filled++] = value[at]!;
    }
    return token === undefined ? children : this.#nodeOf(token, starts[slot]!, children);
  }

  #leafOf(token: string, start: number, end: number): Node {
    return { token, start, end, text: this.#text.slice(start, end) };
  }

  /** A node ends with its last child that has text. */
  #nodeOf(token: string, start: number, children: Node[]): Node {
    let count = children.length;
    while (count > 0 && !this.#hasText(children[count - 1]!)) count--;
    const end = count > 0 ? children[count - 1]!.end : start;
    if (count < children.length) moveBack(children.slice(count), end);
    return { token, start, end, children };
  }

  #hasText({ token, start, end }: Node): boolean {
    return end > start && token !== this.#newline;
  }
}

/** Every leaf must end where the next entry of the stack starts, and no syntax tree be wanted. */
export function allowsFastTrees({ automaton: { grammar, states } }: Program): boolean {
  const { tokens, terminals, rules, indentation, settings } = grammar;
  const newline = indentation && terminals[indentation.newline];
  const inLeaves = reach(grammar, tokensWhere(grammar, (token) => isLeaf(token) && token.terminal < 0));
  return !settings.syntaxTree && fitsStepCache(states.length, tokens.length, rules.length) &&
    ![...inLeaves].some((token) => token === newline || tokens[token]!.kind === "padded");
}

function giveUp(): never {
  throw GIVE_UP;
}

/** Nothing if the rule leaves the value of its first element as it is. */
function shapeOf(
  { automaton: { grammar: { rules, tokens } }, branches }: Program,
  rule: number,
): RuleShape | undefined {
  const { left: [left], right, origin } = rules[rule]!;
  const token = tokens[left!]!;
  if (!branches[left!]) return undefined;
  const shown = (origin === "disregard" ? right.slice(0, 1) : right).map((element) => tokens[element]!);
  const leaves = shown.map((element) => isLeaf(element) ? element.display : undefined);
  if (isFolded(token) && leaves.length === 1 && leaves[0] === undefined) return undefined;
  return { token: isFolded(token) ? undefined : token.display, leaves, length: right.length };
}

/** Nodes with no text would otherwise lie past the disregarded text that their parent leaves out. */
function moveBack(nodes: Node[], end: number): void {
  for (const node of nodes) {
    node.start = node.end = end;
    if (node.text) node.text = "";
    for (const child of node.children ?? []) nodes.push(child);
  }
}
