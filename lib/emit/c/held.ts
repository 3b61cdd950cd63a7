/**
 * The units that a parser with `GET_INPUT` or events has read but not consumed, with their values and contexts. There
 * are `fx` of them, from `lab[0]` on.
 *
 * Keywords need only a small fixed buffer. A trial or a run of blank lines needs a queue, which moves to the heap when
 * it must: `lab` then points `rx` units into its block, and one place after the last unit is always free.
 */
import { declare } from "./declaration.ts";
import { c, type Fragment, type Insert, join, lines, OMITTED, when } from "./fragment.ts";
import type { Library } from "./link.ts";
import type { CPlan } from "./plan.ts";

/** One of the parallel arrays, and the field of the control block from which it is filled. */
interface HeldColumn {
  readonly name: string;
  readonly source: string;
  declare(name: Insert): Fragment;
}

function heldColumns({ settings, types }: CPlan): HeldColumn[] {
  const value = (name: Insert): Fragment => types.input ? declare(types.input, name) : c`$_vs_type ${name}`;
  const context = (name: Insert): Fragment => declare(types.context, name);
  return [
    { name: "lab", source: "input_code", declare: (name) => c`int ${name}` },
    ...settings.inputValues ? [{ name: "ag_held_values", source: "input_value", declare: value }] : [],
    ...settings.contextType ? [{ name: "ag_held_contexts", source: "input_context", declare: context }] : [],
  ];
}

export function hasQueue({ readsAhead, input }: CPlan): boolean {
  return readsAhead && input !== "pointer";
}

/** Whether the queue holds the user's types, which in C++ may need constructing. */
export function queueHoldsObjects(plan: CPlan): boolean {
  return hasQueue(plan) && heldColumns(plan).length > 1;
}

export function heldMembers(plan: CPlan): Fragment {
  const { bufferSize } = plan;
  const arrays = heldColumns(plan).flatMap(({ name, declare }) =>
    hasQueue(plan)
      ? [c`${declare(c`*${name}`)};`, c`${declare(c`ag_first_${name}[${bufferSize}]`)};`]
      : c`${declare(c`${name}[${bufferSize}]`)};`
  );
  return when(
    bufferSize,
    c`${lines(arrays, 1)}
  int rx, fx;
  ${when(hasQueue(plan), c`int ag_queue_size;\n  unsigned long ag_taken;`)}`,
  );
}

/** Statements that hold the unit in the control block. */
export function holdUnit(plan: CPlan): Fragment {
  const copies = lines(heldColumns(plan).map(({ name, source }) => c`(PCB).${name}[(PCB).fx] = (PCB).${source};`), 1);
  return hasQueue(plan)
    ? c`${copies}
  (PCB).ag_taken++;
  if ((PCB).rx + ++(PCB).fx == (PCB).ag_queue_size && !ag_widen_queue(PCB_POINTER)) ag_give_up_reading(PCB_POINTER);`
    : c`if ((PCB).fx == ${plan.bufferSize}) return;\n  ${copies}\n  (PCB).fx++;`;
}

/** Statements that drop the first `ag_count` units. They may use `ag_at`. */
export function dropUnits(plan: CPlan): Fragment {
  const names = heldColumns(plan).map(({ name }) => name);
  const move = hasQueue(plan)
    ? c`ag_at = (PCB).fx > 0 ? ag_count : -(PCB).rx;
  (PCB).rx += (int) ag_at;
  ${lines(names.map((name) => c`(PCB).${name} += ag_at;`), 1)}`
    : c`for (ag_at = 0; ag_at < (PCB).fx; ag_at++) {
    ${lines(names.map((name) => c`(PCB).${name}[ag_at] = (PCB).${name}[ag_at + ag_count];`), 2)}
  }`;
  return c`(PCB).fx -= (int) ag_count;\n  ${move}\n  (PCB).read_flag = (PCB).fx == 0;`;
}

export function heldLibrary(plan: CPlan): Library {
  const { settings, bufferSize } = plan;
  const columns = heldColumns(plan);
  const each = (line: (column: HeldColumn) => Fragment, depth: number): Fragment => lines(columns.map(line), depth);
  const allocate = ({ name, declare }: HeldColumn): Fragment =>
    name === "lab"
      ? c`ag_new_lab = (int *) AG_MALLOC((size_t) ag_size * sizeof (int));`
      : c`ag_new_${name} = (${declare("*")}) ag_new_array((PCB).${name}, (size_t) ag_size);`;
  const free = (name: string, block: Fragment): Fragment =>
    name === "lab" ? c`AG_FREE(${block});` : c`ag_delete_array(${block});`;

  return {
    ag_new_array: () =>
      c`#ifdef __cplusplus
template <class ag_type> static ag_type *ag_new_array(ag_type *, size_t ag_count) {
  return new (std::nothrow) ag_type[ag_count];
}
#else
#define ag_new_array(like, count) AG_MALLOC((count) * sizeof *(like))
#endif`,

    ag_delete_array: () =>
      c`#ifdef __cplusplus
#define ag_delete_array(array) delete[] (array)
#else
#define ag_delete_array(array) AG_FREE((void *) (array))
#endif`,

    ag_use_first_queue: () =>
      c`static void ag_use_first_queue(PCB_DECL) {
  ${each(({ name }) => c`(PCB).${name} = (PCB).ag_first_${name};`, 1)}
  (PCB).ag_queue_size = ${bufferSize};
  (PCB).rx = (PCB).fx = 0;
  (PCB).read_flag = 1;
}`,

    ag_free_queue: () =>
      c`static void ag_free_queue(PCB_DECL) {
  if ((PCB).ag_queue_size == ${bufferSize}) return;
  ${each(({ name }) => free(name, c`(PCB).${name} - (PCB).rx`), 1)}
}`,

    ag_widen_queue: () =>
      c`/* Moves the held units to the start of their block, or of a larger one. Returns 0 if there is none to be had. */
static int ag_widen_queue(PCB_DECL) {
  ${each(({ name, declare }) => c`${declare(c`*ag_new_${name}`)} = (PCB).${name} - (PCB).rx;`, 1)}
  int ag_size = (PCB).ag_queue_size, ag_at;
  if ((PCB).fx > ag_size / 2) {
    if ((PCB).fx > ${Math.min(settings.maxLookAhead + bufferSize, 0x1fffffff)}) return 0;
    ag_size *= 2;
    ${each(allocate, 2)}
    if (${join(columns.map(({ name }) => c`!ag_new_${name}`), " || ")}) {
      ${columns.length > 1 ? each(({ name }) => c`if (ag_new_${name}) ${free(name, c`ag_new_${name}`)}`, 3) : OMITTED}
      return 0;
    }
  }
  for (ag_at = 0; ag_at < (PCB).fx; ag_at++) {
    ${each(({ name }) => c`ag_new_${name}[ag_at] = (PCB).${name}[ag_at];`, 2)}
  }
  if (ag_size > (PCB).ag_queue_size) ag_free_queue(PCB_POINTER);
  ${each(({ name }) => c`(PCB).${name} = ag_new_${name};`, 1)}
  (PCB).ag_queue_size = ag_size;
  (PCB).rx = 0;
  return 1;
}`,
  };
}
