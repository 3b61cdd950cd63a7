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
  type ActionRow,
  type Conflict,
  type Core,
  ERROR,
  type Items,
  type Settlement,
  targetOf,
  type Transitions,
} from "./automaton.ts";
import { addBit, bitSetOf, countBits, forEachBit, hasBit, lowestMember, wordsFor } from "./bits.ts";
import { Pool } from "./pool.ts";
import { Declarations } from "./settle.ts";

/** Where `decide` reports. */
export interface ConflictLog {
  readonly conflicts: Conflict[];
  readonly resolved: Conflict[];
  /** How many rules they have in all. */
  size: number;
}

interface Shiftable {
  readonly terminals: Int32Array;
  /** The same as a set, once a state has needed that. */
  bits: Uint32Array | undefined;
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
  /** The keywords and the terminals of `indentation`: a state lists those that it looks for. */
  readonly #keywords: Uint32Array;
  /** By the list of tokens that some states shift. */
  readonly #shiftable = new Map<Int32Array, Shiftable>();
  /** Scratch: the entries of a table. */
  readonly #listed: Int32Array;
  readonly #chosen: Int32Array;
  /** Scratch, by terminal. */
  readonly #actions: Int32Array;
  readonly #special: Uint32Array;
  /** What the state in hand shifts. */
  #shifted: Uint32Array = new Uint32Array(0);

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
    for (const terminal of Object.values(grammar.indentation ?? {})) addBit(this.#keywords, terminal);
    this.#listed = new Int32Array(terminals.length);
    this.#chosen = new Int32Array(terminals.length);
    this.#actions = new Int32Array(terminals.length);
    this.#special = new Uint32Array(wordsFor(terminals.length));
  }

  decide(state: number, lookaheads: readonly Uint32Array[], log: ConflictLog): ActionRow {
    const core = this.#cores[state]!;
    const { shifts } = core;
    if (shifts.tokens.length === 0 && lookaheads.length === 1) return withoutReading(~core.reductions[0]!);
    const shiftable = this.#shiftableOf(shifts);
    const { terminals } = shiftable;
    if (lookaheads.length === 0) return { reads: true, terminals, actions: shifts.targets, defaultAction: ERROR };

    this.#shifted = shiftable.bits ??= bitSetOf(terminals, this.#listed.length);
    const hasSpecial = this.#markSpecial(lookaheads);
    if (hasSpecial) {
      forEachBit(this.#special, (terminal) => this.#actions[terminal] = this.#choose(state, lookaheads, terminal, log));
    }
    // Anything at all may follow the grammar token, so what is done at its end is done by default.
    const mayEnd = hasBit(this.#special, END);
    const isEager = !mayEnd && this.#grammar.settings.eagerReductions;
    const defaultAction = mayEnd
      ? this.#actions[END]!
      : isEager
      ? this.#commonestReduction(core, lookaheads)
      : this.#onlyReduction(core);
    if (!hasSpecial && lookaheads.length === 1 && defaultAction !== ERROR) {
      return { reads: true, terminals, actions: shifts.targets, defaultAction };
    }
    const count = this.#listActions(core, lookaheads, defaultAction);
    return isEager && count === 0 && defaultAction !== ERROR
      ? withoutReading(defaultAction)
      : this.#table(count, defaultAction);
  }

  #shiftableOf({ tokens }: Transitions): Shiftable {
    let shiftable = this.#shiftable.get(tokens);
    if (shiftable) return shiftable;
    for (let index = 0; index < tokens.length; index++) this.#listed[index] = this.#terminalOf[tokens[index]!]!;
    this.#shiftable.set(
      tokens,
      shiftable = { terminals: this.#pool.share(this.#listed, tokens.length), bits: undefined },
    );
    return shiftable;
  }

  /** Whether there are any. */
  #markSpecial(lookaheads: readonly Uint32Array[]): boolean {
    const shifted = this.#shifted;
    let all = 0;
    for (let word = 0; word < shifted.length; word++) {
      let taken = shifted[word]! | this.#keywords[word]! | (word === 0 ? 1 << END : 0);
      let special = 0;
      for (let index = 0; index < lookaheads.length; index++) {
        special |= taken & lookaheads[index]![word]!;
        taken |= lookaheads[index]![word]!;
      }
      all |= this.#special[word] = special;
    }
    return all !== 0;
  }

  /** Lists what differs from the default, and each keyword that is looked for. */
  #listActions({ shifts, reductions }: Core, lookaheads: readonly Uint32Array[], defaultAction: Action): number {
    const actions = this.#actions;
    for (let index = 0; index < shifts.tokens.length; index++) {
      const terminal = this.#terminalOf[shifts.tokens[index]!]!;
      if (!hasBit(this.#special, terminal)) actions[terminal] = shifts.targets[index]!;
    }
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
        if (action === INHIBITED || (action === defaultAction && !hasBit(this.#keywords, terminal))) continue;
        this.#listed[count] = terminal;
        this.#chosen[count++] = action;
      }
    }
    return count;
  }

  #table(count: number, defaultAction: Action): ActionRow {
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
    const settled: { rule: number; verdict: Settlement }[] = [];
    let refused = false;
    for (const rule of competing) {
      const verdict: Settlement | undefined = shift ? this.#declarations.settle(state, terminal, rule) : undefined;
      if (verdict) settled.push({ rule, verdict });
      if (!verdict || verdict.winner === "reduce") left.push(rule);
      if (verdict && verdict.winner !== "shift") shift = false;
      if (verdict?.winner === "neither") refused = true;
    }
    const chosen = refused
      ? ERROR
      : shift
      ? targetOf(this.#cores[state]!, this.#grammar.terminals[terminal]!)
      : ~left[0]!;
    for (const { rule, verdict: { resolution, triesBoth } } of settled) {
      log.resolved.push({
        state,
        terminal,
        shift: true,
        rules: [rule],
        chosen,
        resolution,
        ...triesBoth && { triesBoth },
      });
    }
    if (left.length + Number(shift) > 1) log.conflicts.push({ state, terminal, shift, rules: left, chosen });
    return chosen;
  }

  /** AnaGram's default action. */
  #onlyReduction({ reductions }: Core): Action {
    const { rules, settings, error } = this.#grammar;
    if (!settings.defaultReductions || reductions.length !== 1) return ERROR;
    const { right, procedure, origin } = rules[reductions[0]!]!;
    // With an error token, a procedure must not run on input that an error rule is there to catch. Nor can a
    // repair undo one.
    const guarded = (error !== undefined && (procedure !== undefined || origin === "set")) ||
      (settings.repairErrors && procedure !== undefined && !procedure.recipe);
    return right.length === 0 || guarded ? ERROR : ~reductions[0]!;
  }

  /** Yacc's default action, for `eager reductions`. A state that can shift the error token has none. */
  #commonestReduction({ reductions }: Core, lookaheads: readonly Uint32Array[]): Action {
    const { error } = this.#grammar;
    const mayShift = error !== undefined && hasBit(this.#shifted, error);
    if (mayShift && (!hasBit(this.#special, error) || this.#actions[error]! > ERROR)) return ERROR;
    const special = this.#special;
    let best = ERROR;
    let most = 0;
    for (let index = 0; index < reductions.length; index++) {
      const action = ~reductions[index]!;
      let uses = 0;
      for (let word = 0; word < special.length; word++) {
        uses += countBits(lookaheads[index]![word]! & ~special[word]!);
        for (let bits = special[word]! | 0; bits !== 0; bits &= bits - 1) {
          if (this.#actions[lowestMember(word, bits)] === action) uses++;
        }
      }
      if (uses <= most) continue;
      best = action;
      most = uses;
    }
    return best;
  }
}

function withoutReading(defaultAction: Action): ActionRow {
  return { reads: false, terminals: NO_ENTRIES, actions: NO_ENTRIES, defaultAction };
}
