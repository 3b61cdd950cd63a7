/** Runs an automaton by trying every choice at every fork, to judge the automaton apart from any engine. */
import { targetOf } from "../../lib/lalr/automaton.ts";
import { Choices, Matcher } from "../../lib/lalr/step.ts";

/** A test of whether the automaton accepts a text, which -1 follows. */
export function recognizerOf(automaton) {
  const { grammar, states } = automaton;
  const choices = new Choices(automaton);
  const matcher = new Matcher(grammar);
  return (input) => {
    const text = [...input].map((character) => character.codePointAt(0)).concat(-1, -1);
    const readings = text.map((_, offset) => matcher.matchesAt(text, offset));
    // A graph of stacks: a node is a state at an offset, with the nodes that can lie below it.
    const levels = text.map(() => new Map());
    let grew = false;
    const push = (offset, state, below) => {
      const node = levels[offset].get(state) ?? levels[offset].set(state, { state, below: new Set() }).get(state);
      grew ||= !node.below.has(below);
      node.below.add(below);
    };
    levels[0].set(0, { state: 0, below: new Set() });
    for (const [offset, level] of levels.entries()) {
      do {
        grew = false;
        for (const node of level.values()) {
          for (const { action, length } of choices.moves(node.state, readings[offset])) {
            if (action === ~0 && offset >= text.length - 2) return true;
            if (action > 0 && offset + length < text.length) push(offset + length, action, node);
            if (action >= ~0) continue;
            const { left, right } = grammar.rules[~action];
            const uncovered = right.reduce((nodes) => new Set([...nodes].flatMap(({ below }) => [...below])), [node]);
            for (const below of uncovered) push(offset, targetOf(states[below.state], left[0]), below);
          }
        }
      } while (grew);
    }
    return false;
  };
}
