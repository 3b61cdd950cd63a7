/**
 * Chooses one action for each terminal in a state, and records the conflicts on the way.
 *
 * Against a shift, each reduction is tried in turn: by `sticky`, by `distinguish lexemes`, by `disregard`, then by
 * precedence, which comes before `sticky` only while the sticky token is unfinished. If several actions are left, the conflict is open: the shift wins, or else the earliest rule.
 */
import { contains, rangeIndex } from "../grammar/character_set.ts";
import { END, type Grammar, type Precedence, UNKNOWN } from "../grammar/grammar.ts";
import {
  type Action,
  type Conflict,
  type Core,
  type Decisions,
  ERROR,
  type Items,
  type Resolution,
} from "./automaton.ts";
import { addBit, forEachBit, hasBit, wordsFor } from "./bits.ts";
import { Boundary } from "./boundary.ts";
import { leadsTo } from "./cores.ts";

/** Where `decide` reports. */
export interface ConflictLog {
  readonly conflicts: Conflict[];
  readonly resolved: Conflict[];
}

interface Verdict {
  readonly winner: "shift" | "reduce" | "neither";
  readonly resolution: Resolution;
}

const NO_ENTRIES = new Int32Array(0);

export function terminalOfCode(grammar: Grammar, code: number): number {
  const range = grammar.characterMap[rangeIndex(grammar.characterMap, code, ({ low }) => low)];
  return range && code <= range.high ? range.terminal : UNKNOWN;
}

export class Decider {
  readonly #grammar: Grammar;
  readonly #items: Items;
  readonly #cores: readonly Core[];
  readonly #sticky: Boundary;
  readonly #lexemes: Boundary;
  readonly #terminalOf: Int32Array;
  /** By terminal: for a keyword, the terminal of its first character; else -1. */
  readonly #firstCharacters: Int32Array;
  /** Scratch, by terminal. */
  readonly #shifts: Int32Array;
  readonly #present: Uint32Array;
  readonly #listed: Int32Array;
  readonly #chosen: Int32Array;

  constructor(grammar: Grammar, items: Items, cores: readonly Core[]) {
    const { tokens, terminals, settings } = grammar;
    this.#grammar = grammar;
    this.#items = items;
    this.#cores = cores;
    this.#sticky = new Boundary(grammar, items, cores, (token) => token.sticky);
    this.#lexemes = new Boundary(
      grammar,
      items,
      cores,
      (token) => settings.distinguishLexemes && (token.lexeme || token.disregarded),
    );
    this.#terminalOf = Int32Array.from(tokens, (token) => token.terminal);
    this.#firstCharacters = Int32Array.from(terminals, (token) => {
      const { keyword } = tokens[token]!;
      return keyword ? terminalOfCode(grammar, keyword.codes[0]!) : -1;
    });
    this.#shifts = new Int32Array(terminals.length);
    this.#present = new Uint32Array(wordsFor(terminals.length));
    this.#listed = new Int32Array(terminals.length);
    this.#chosen = new Int32Array(terminals.length);
  }

  decide(state: number, lookaheads: readonly Uint32Array[], log: ConflictLog): Decisions {
    const core = this.#cores[state]!;
    const shifts = this.#shifts;
    const present = this.#present.fill(0);
    let shiftCount = 0;
    for (let index = 0; index < core.tokens.length; index++) {
      const terminal = this.#terminalOf[core.tokens[index]!]!;
      if (terminal < 0) continue;
      shifts[terminal] = core.targets[index]!;
      addBit(present, terminal);
      shiftCount++;
    }
    if (shiftCount === 0 && core.reductions.length === 1) {
      return { reads: false, terminals: NO_ENTRIES, actions: NO_ENTRIES, defaultAction: ~core.reductions[0]! };
    }
    for (const set of lookaheads) for (let word = 0; word < set.length; word++) present[word]! |= set[word]!;

    const choose = (terminal: number): Action | undefined => this.#choose(state, lookaheads, terminal, log);
    // Anything at all may follow the grammar token, so what is done at its end is done by default.
    const defaultAction = hasBit(present, END) ? choose(END)! : this.#defaultReduction(core);
    let count = 0;
    forEachBit(present, (terminal) => {
      const action = terminal === END ? undefined : lookaheads.length === 0 ? shifts[terminal] : choose(terminal);
      if (action === undefined || (action === defaultAction && this.#firstCharacters[terminal]! < 0)) return;
      this.#listed[count] = terminal;
      this.#chosen[count++] = action;
    });
    for (let index = 0; index < core.tokens.length; index++) {
      const terminal = this.#terminalOf[core.tokens[index]!]!;
      if (terminal >= 0) shifts[terminal] = 0;
    }
    return {
      reads: true,
      terminals: this.#listed.slice(0, count),
      actions: this.#chosen.slice(0, count),
      defaultAction,
    };
  }

  /** How a declaration settles shifting `terminal` against reducing `rule`, if one does. */
  #settle(state: number, terminal: number, rule: number): Verdict | undefined {
    const core = this.#cores[state]!;
    if (this.#grammar.tokens[core.token]!.sticky) return { winner: "shift", resolution: "sticky" };
    if (this.#lexemes.cutsShort(state, rule, terminal, terminal)) {
      return { winner: "shift", resolution: "distinguish lexemes" };
    }
    const verdict = this.#settleDisregard(core, terminal, rule) ?? this.#settlePrecedence(core, terminal, rule);
    if (verdict || !this.#sticky.cutsShort(state, rule, terminal, terminal)) return verdict;
    return { winner: "shift", resolution: "sticky" };
  }

  #settlePrecedence(core: Core, terminal: number, rule: number): Verdict | undefined {
    const reducing = this.#grammar.rules[rule]!.precedence;
    const shifting = reducing && this.#precedenceOf(core, terminal);
    if (!reducing || !shifting) return undefined;
    const resolution = "precedence";
    if (shifting.level !== reducing.level) {
      return { winner: shifting.level > reducing.level ? "shift" : "reduce", resolution };
    }
    if (shifting.associativity === "precedence") return undefined;
    return {
      winner: ({ left: "reduce", right: "shift", nonassoc: "neither" } as const)[shifting.associativity],
      resolution,
    };
  }

  /** The action for a terminal that is shifted or is a lookahead; undefined for a keyword that is not looked for. */
  #choose(state: number, lookaheads: readonly Uint32Array[], terminal: number, log: ConflictLog): Action | undefined {
    const core = this.#cores[state]!;
    const target = this.#shifts[terminal]!;
    let first = -1;
    let count = 0;
    for (let index = 0; index < lookaheads.length; index++) {
      if (hasBit(lookaheads[index]!, terminal) && count++ === 0) first = core.reductions[index]!;
    }
    if (this.#isInhibited(state, terminal, first)) return undefined;
    if (count === 0) return target;
    if (count === 1 && target === 0) return ~first;

    const competing = core.reductions.filter((_, index) => hasBit(lookaheads[index]!, terminal));
    const left: number[] = [];
    const settled: { rule: number; resolution: Resolution }[] = [];
    let shift = target !== 0;
    let refused = false;
    for (const rule of competing) {
      const verdict: Verdict | undefined = shift ? this.#settle(state, terminal, rule) : undefined;
      if (verdict) settled.push({ rule, resolution: verdict.resolution });
      if (!verdict || verdict.winner === "reduce") left.push(rule);
      if (verdict && verdict.winner !== "shift") shift = false;
      if (verdict?.winner === "neither") refused = true;
    }
    const chosen = refused ? ERROR : shift ? target : ~left[0]!;
    for (const { rule, resolution } of settled) {
      log.resolved.push({ state, terminal, shift: true, rules: [rule], chosen, resolution });
    }
    if (left.length + Number(shift) > 1) log.conflicts.push({ state, terminal, shift, rules: left, chosen });
    return chosen;
  }

  /** A keyword is not looked for where its first character would go on with a sticky token or a distinguished lexeme. */
  #isInhibited(state: number, terminal: number, rule: number): boolean {
    const character = this.#firstCharacters[terminal]!;
    if (character < 0 || rule < 0 || this.#shifts[character] === 0 || this.#shifts[terminal] !== 0) return false;
    const { tokens, rules, settings, skip } = this.#grammar;
    const { token, kernel } = this.#cores[state]!;
    const last = tokens[token]!;
    if (last.sticky) return true;
    if (settings.distinguishLexemes && skip !== undefined && rule === tokens[skip]!.rules[0]) {
      return leadsTo(this.#grammar, this.#items, kernel.filter((item) => this.#items.next[item] !== skip), character);
    }
    // A repetition counts as the token that it ends. A named part does not, as in AnaGram.
    return (last.kind === "virtual" || rules[rule]!.origin === "virtual") &&
      [this.#sticky, this.#lexemes].some((boundary) => boundary.cutsShort(state, rule, terminal, character));
  }

  #defaultReduction({ reductions }: Core): Action {
    const { rules, settings, error } = this.#grammar;
    if (!settings.defaultReductions || reductions.length !== 1) return ERROR;
    const { right, procedure, origin } = rules[reductions[0]!]!;
    // With an error token, a procedure must not run on input that an error rule is there to catch.
    const guarded = error !== undefined && (procedure !== undefined || origin === "set");
    return right.length === 0 || guarded ? ERROR : ~reductions[0]!;
  }

  /**
   * Where disregarded text may start, the user's own use of such text comes first. Once begun, it takes all it can.
   */
  #settleDisregard(core: Core, terminal: number, rule: number): Verdict | undefined {
    const { skip, tokens, rules } = this.#grammar;
    if (skip === undefined) return undefined;
    const items = this.#items;
    const resolution = "disregard";
    const [nothing, something] = tokens[skip]!.rules;
    if (rule === something) return { winner: "shift", resolution };
    if (rule !== nothing) return undefined;
    const implicit = (item: number): boolean =>
      items.next[item] === skip && rules[items.rule[item]!]!.origin !== "user";
    if (!leadsTo(this.#grammar, items, core.kernel.filter(implicit), terminal)) return undefined;
    const explicit = leadsTo(this.#grammar, items, core.kernel.filter((item) => !implicit(item)), terminal);
    return { winner: explicit ? "shift" : "reduce", resolution };
  }

  /** A piece of overlapping sets that has no level of its own takes that of a set which this state expects. */
  #precedenceOf(core: Core, terminal: number): Precedence | undefined {
    const { tokens, terminals } = this.#grammar;
    const { precedence, characters } = tokens[terminals[terminal]!]!;
    if (precedence || !characters) return precedence;
    const owner = core.tokens.find((token) => {
      const set = tokens[token]!;
      return set.precedence !== undefined && contains(set.characters ?? [], characters[0]![0]);
    });
    return owner === undefined ? undefined : tokens[owner]!.precedence;
  }
}
