/** The automaton read backwards: which states can lie under a state on the stack. */
import type { Automaton } from "../lalr/automaton.ts";

export type Predecessors = readonly (readonly number[])[];

export function predecessorsOf({ states }: Automaton): Predecessors {
  const predecessors = states.map((): number[] => []);
  states.forEach(({ shifts, gotos }, state) => {
    for (const { targets } of [shifts, gotos]) {
      for (let index = 0; index < targets.length; index++) predecessors[targets[index]!]!.push(state);
    }
  });
  return predecessors;
}

/** The states that can lie `depth` entries under `state`. */
export function statesBelow(predecessors: Predecessors, state: number, depth: number): number[] {
  let layer = [state];
  for (let step = 0; step < depth; step++) layer = [...new Set(layer.flatMap((above) => predecessors[above]!))];
  return layer;
}
