/**
 * Chooses one action for each terminal in a state, and records the conflicts on the way. If the declarations leave
 * several actions, the conflict is open: the shift wins, or else the earliest rule.
 *
 * Most terminals have one candidate, so they are handled a word of bits at a time. Only the "special" ones are looked
 * at singly: those with several candidates, and keywords that call for a reduction.
 */
import { END, type Grammar, terminalOfCode } from "../grammar/grammar.ts";
import { spellRule } from "../grammar/notation.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import {
  type Action,
  type Conflict,
  type Core,
  type Decisions,
  ERROR,
  type Items,
  type Resolution,
} from "./automaton.ts";
import { addBit, countBits, forEachBit, hasBit, lowestMember, wordsFor } from "./bits.ts";
import { Pool } from "./pool.ts";
import { Declarations, type Verdict } from "./settle.ts";

/** Where `decide` reports. */
export interface ConflictLog {
  readonly conflicts: Conflict[];
  readonly resolved: Conflict[];
  /** How many rules they have in all. */
  size: number;
}

const NO_ENTRIES = new Int32Array(0);
/** In the place of an action, for a keyword that is not looked for. */
const INHIBITED = 0x3fffffff;

export class Decider {
  readonly #grammar: Grammar;
  readonly #cores: readonly Core[];
  readonly #declarations: Declarations;
  readonly #pool = new Pool();
  readonly #terminalOf: Int32Array;
  /** By terminal: for a keyword, the terminal of its first character; else -1. */
  readonly #firstCharacters: Int32Array;
  readonly #keywords: Uint32Array;
  /** Scratch: the shifts of the state in hand, and later the entries of its table. */
  readonly #listed: Int32Array;
  readonly #chosen: Int32Array;
  /** Scratch, by terminal. */
  readonly #actions: Int32Array;
  readonly #shifted: Uint32Array;
  readonly #special: Uint32Array;

  constructor(grammar: Grammar, items: Items, cores: readonly Core[]) {
    const { tokens, terminals } = grammar;
    this.#grammar = grammar;
    this.#cores = cores;
    this.#declarations = new Declarations(grammar, items, cores);
    this.#terminalOf = new Int32Array(tokens.map((token) => token.terminal));
    this.#firstCharacters = new Int32Array(terminals.length).fill(-1);
    this.#keywords = new Uint32Array(wordsFor(terminals.length));
    terminals.forEach((token, terminal) => {
      const { keyword } = tokens[token]!;
      if (!keyword) return;
      this.#firstCharacters[terminal] = terminalOfCode(grammar.characterMap, keyword.codes[0]!);
      addBit(this.#keywords, terminal);
    });
    this.#listed = new Int32Array(terminals.length);
    this.#chosen = new Int32Array(terminals.length);
    this.#actions = new Int32Array(terminals.length);
    this.#shifted = new Uint32Array(wordsFor(terminals.length));
    this.#special = new Uint32Array(wordsFor(terminals.length));
  }

  decide(state: number, lookaheads: readonly Uint32Array[], log: ConflictLog): Decisions {
    const core = this.#cores[state]!;
    const shiftCount = this.#listShifts(core);
    if (lookaheads.length === 0) return this.#table(shiftCount, ERROR);
    if (shiftCount === 0 && lookaheads.length === 1) return withoutReading(~core.reductions[0]!);

    this.#markSpecial(shiftCount, lookaheads);
    forEachBit(this.#special, (terminal) => this.#actions[terminal] = this.#choose(state, lookaheads, terminal, log));
    // Anything at all may follow the grammar token, so what is done at its end is done by default.
    const mayEnd = hasBit(this.#special, END);
    const isEager = !mayEnd && this.#grammar.settings.eagerReductions;
    const defaultAction = mayEnd
      ? this.#actions[END]!
      : isEager
      ? this.#commonestReduction(core, lookaheads)
      : this.#onlyReduction(core);
    const count = this.#listActions(core, lookaheads, defaultAction);
    return isEager && count === 0 && defaultAction !== ERROR
      ? withoutReading(defaultAction)
      : this.#table(count, defaultAction);
  }

  #listShifts({ tokens, targets }: Core): number {
    const terminalOf = this.#terminalOf;
    const listed = this.#listed;
    const chosen = this.#chosen;
    let count = 0;
    for (let index = 0; index < tokens.length; index++) {
      const terminal = terminalOf[tokens[index]!]!;
      if (terminal < 0) continue;
      listed[count] = terminal;
      chosen[count++] = targets[index]!;
    }
    return count;
  }

  #markSpecial(shiftCount: number, lookaheads: readonly Uint32Array[]): void {
    const shifted = this.#shifted.fill(0);
    for (let index = 0; index < shiftCount; index++) {
      addBit(shifted, this.#listed[index]!);
      this.#actions[this.#listed[index]!] = this.#chosen[index]!;
    }
    for (let word = 0; word < shifted.length; word++) {
      let taken = shifted[word]! | this.#keywords[word]! | (word === 0 ? 1 << END : 0);
      let special = 0;
      for (let index = 0; index < lookaheads.length; index++) {
        special |= taken & lookaheads[index]![word]!;
        taken |= lookaheads[index]![word]!;
      }
      this.#special[word] = special;
    }
  }

  /** Lists what differs from the default, and each keyword that is looked for. */
  #listActions({ reductions }: Core, lookaheads: readonly Uint32Array[], defaultAction: Action): number {
    const actions = this.#actions;
    let count = 0;
    for (let word = 0; word < this.#special.length; word++) {
      const special = this.#special[word]!;
      let present = special | this.#shifted[word]!;
      for (let index = 0; index < lookaheads.length; index++) {
        const action = ~reductions[index]!;
        const own = action === defaultAction ? 0 : lookaheads[index]![word]! & ~special;
        for (let bits = own; bits !== 0; bits &= bits - 1) actions[lowestMember(word, bits)] = action;
        present |= own;
      }
      for (; present !== 0; present &= present - 1) {
        const terminal = lowestMember(word, present);
        const action = actions[terminal]!;
        if (action === INHIBITED || (action === defaultAction && this.#firstCharacters[terminal]! < 0)) continue;
        this.#listed[count] = terminal;
        this.#chosen[count++] = action;
      }
    }
    return count;
  }

  #table(count: number, defaultAction: Action): Decisions {
    const terminals = this.#pool.share(this.#listed, count);
    return { reads: true, terminals, actions: this.#pool.share(this.#chosen, count), defaultAction };
  }

  /** The action for a special terminal. */
  #choose(state: number, lookaheads: readonly Uint32Array[], terminal: number, log: ConflictLog): Action {
    const competing = this.#cores[state]!.reductions.filter((_, index) => hasBit(lookaheads[index]!, terminal));
    let shift = hasBit(this.#shifted, terminal);
    const character = this.#firstCharacters[terminal]!;
    if (!shift && character >= 0 && hasBit(this.#shifted, character)) {
      if (this.#declarations.inhibits(state, terminal, character, competing[0]!)) return INHIBITED;
    }
    if (!shift && competing.length === 1) return ~competing[0]!;
    if ((log.size += competing.length) > LIMITS.conflicts) {
      const message = `${
        spellRule(this.#grammar, competing[0]!)
      } takes the grammar past the limit of ${LIMITS.conflicts} conflicts`;
      throw new LimitExceeded("too-many-conflicts", message, this.#grammar.rules[competing[0]!]!.span);
    }

    const left: number[] = [];
    const settled: { rule: number; resolution: Resolution }[] = [];
    let refused = false;
    for (const rule of competing) {
      const verdict: Verdict | undefined = shift ? this.#declarations.settle(state, terminal, rule) : undefined;
      if (verdict) settled.push({ rule, resolution: verdict.resolution });
      if (!verdict || verdict.winner === "reduce") left.push(rule);
      if (verdict && verdict.winner !== "shift") shift = false;
      if (verdict?.winner === "neither") refused = true;
    }
    const chosen = refused ? ERROR : shift ? this.#actions[terminal]! : ~left[0]!;
    for (const { rule, resolution } of settled) {
      log.resolved.push({ state, terminal, shift: true, rules: [rule], chosen, resolution });
    }
    if (left.length + Number(shift) > 1) log.conflicts.push({ state, terminal, shift, rules: left, chosen });
    return chosen;
  }

  /** AnaGram's default action. */
  #onlyReduction({ reductions }: Core): Action {
    const { rules, settings, error } = this.#grammar;
    if (!settings.defaultReductions || reductions.length !== 1) return ERROR;
    const { right, procedure, origin } = rules[reductions[0]!]!;
    // With an error token, a procedure must not run on input that an error rule is there to catch.
    const guarded = error !== undefined && (procedure !== undefined || origin === "set");
    return right.length === 0 || guarded ? ERROR : ~reductions[0]!;
  }

  /** Yacc's default action, for `eager reductions`. A state that can shift the error token has none. */
  #commonestReduction({ reductions }: Core, lookaheads: readonly Uint32Array[]): Action {
    const { error } = this.#grammar;
    if (error !== undefined && hasBit(this.#shifted, error) && this.#actions[error]! > ERROR) return ERROR;
    let best = ERROR;
    let most = 0;
    reductions.forEach((rule, index) => {
      let uses = 0;
      const set = lookaheads[index]!;
      for (let word = 0; word < set.length; word++) uses += countBits(set[word]! & ~this.#special[word]!);
      forEachBit(this.#special, (terminal) => uses += Number(this.#actions[terminal] === ~rule));
      if (uses <= most) return;
      best = ~rule;
      most = uses;
    });
    return best;
  }
}

function withoutReading(defaultAction: Action): Decisions {
  return { reads: false, terminals: NO_ENTRIES, actions: NO_ENTRIES, defaultAction };
}
