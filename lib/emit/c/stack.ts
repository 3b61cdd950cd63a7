/**
 * The parser's stack: room, growth, backtracking and the ownership of values.
 *
 * Entry i holds an element's value and the state before that element; the current state is `sn`. Entry `ssx` always
 * exists: it is where the next element, and at the end the result, goes. `ag_owners` is 0 from `ssx` up, except during a
 * procedure and for the result.
 */
import { type CType, declare } from "./declaration.ts";
import { resultTypes } from "./entries.ts";
import { c, type Fragment, type Insert, join, lines, when } from "./fragment.ts";
import type { Library } from "./link.ts";
import { macroName } from "./names.ts";
import { type CPlan, notesPlaces } from "./plan.ts";
import type { ValueType } from "./types.ts";

/** How many overwritten entries backtracking can put back. Past that, an error is reported where it was noticed. */
export const JOURNAL_SIZE = 16;

/** One of the parallel arrays that make up the stack. */
export interface StackColumn {
  readonly name: string;
  /** A null rule that does no work writes to it, so backtracking must restore it. */
  readonly journaled: boolean;
  declare(name: Insert): Fragment;
}

export function stackColumns(plan: CPlan): StackColumn[] {
  const { settings, types, located } = plan;
  const own = (type: Fragment) => (name: Insert): Fragment => c`${type} ${name}`;
  const users = (type: CType) => (name: Insert): Fragment => declare(type, name);
  return [
    { name: "ss", journaled: true, declare: own(c`int`) },
    { name: "vs", journaled: false, declare: own(c`$_vs_type`) },
    ...settings.contextType ? [{ name: "cs", journaled: true, declare: users(types.context) }] : [],
    ...located.size > 0 ? [{ name: "ag_starts", journaled: true, declare: users(types.pointer) }] : [],
    ...notesPlaces(plan)
      ? ["ag_lines", "ag_columns"].map((name) => ({ name, journaled: true, declare: own(c`int`) }))
      : [],
    ...types.owned.length > 0 ? [{ name: "ag_owners", journaled: false, declare: own(c`short`) }] : [],
  ];
}

/** Whether a parse holds anything that must be given back when it ends. */
export function hasCleanUp({ settings, types, readsAhead }: CPlan): boolean {
  return settings.growableStack || readsAhead || types.owned.length > 0;
}

/** Whether `CONTEXT` must be that of the value while a destructor runs. */
export function destructorsSeeContext(plan: CPlan): boolean {
  const { settings, types } = plan;
  const uses = ({ destructor }: ValueType): unknown => destructor?.code.facts.uses(macroName(plan, "CONTEXT"));
  return settings.contextType !== "" && types.owned.some(uses);
}

/** Statements that note the present line and column in an entry. */
export function notePlace(entry: Fragment): Fragment {
  return c`(PCB).ag_lines[${entry}] = (PCB).line; (PCB).ag_columns[${entry}] = (PCB).column;`;
}

export function capacityOf({ settings, stackSize }: CPlan): Fragment {
  return settings.growableStack ? c`(PCB).ag_capacity` : c`${stackSize}`;
}

export function stackLibrary(plan: CPlan): Library {
  const { settings, types, stackSize } = plan;
  const columns = stackColumns(plan);
  const each = (line: (name: string) => Fragment, depth = 1, chosen = columns): Fragment =>
    lines(chosen.map(({ name }) => line(name)), depth);
  const journaled = columns.filter((column) => column.journaled);
  const owns = types.owned.length > 0;
  const seesContext = destructorsSeeContext(plan);
  const wrapped = types.owned.filter((type) => type.wrapped);
  const results = [...new Set(resultTypes(plan))];
  const objects = results.filter((type) => type?.wrapped);
  const isObject = join(objects.map((type) => c`(PCB).ag_owners[ag_top] == ${type!.number}`), " || ");
  const isNoResult = join(results.map((type) => c`(PCB).ag_owners[ag_top] != ${type?.number ?? 0}`), " && ");
  // The columns share one block. Each starts at a multiple of its element's size, and so is aligned.
  const sizeOf = (name: string): Fragment => c`sizeof *(PCB).${name}`;
  const placeColumn = (name: string): Fragment =>
    c`ag_at_${name} = (ag_size + ${sizeOf(name)} - 1) / ${sizeOf(name)};
  ag_size = (ag_at_${name} + ag_new) * ${sizeOf(name)};`;
  const locateColumn = ({ name, declare }: StackColumn): Fragment =>
    c`ag_new_${name} = (${declare("*")}) ag_block + ag_at_${name};`;
  const moveObjects = when(
    wrapped.length,
    c`for (ag_index = 0; ag_index < (PCB).ssx; ag_index++) ag_move(PCB_POINTER, ag_index, &ag_new_vs[ag_index]);`,
  );
  const moveCases = lines(
    wrapped.map(({ number, member }) =>
      c`case ${number}: ag_construct(ag_to, ag_to->${member}, ag_from->${member}); ag_destroy(ag_from->${member}); break;`
    ),
    1,
  );
  const releaseCases = lines(
    types.owned.map(({ number, member, wrapped, destructor }) => {
      const value = c`(PCB).vs[ag_index].${member}`;
      const callDestructor = when(destructor, c` ag_destructor_${number}(PCB_POINTER, ${value});`);
      return c`case ${number}:${callDestructor}${when(wrapped, c` ag_destroy(${value});`)} break;`;
    }),
    1,
  );
  const releaseTop = owns
    ? c`if (!ag_keeps_result || ${
      results.length > 1 ? c`(${isNoResult})` : isNoResult
    }) ag_release(PCB_POINTER, ag_top);`
    : c`(void) ag_keeps_result;`;

  return {
    ag_make_room: () =>
      c`/* Whether an element can be pushed. If not, the parse is over. */
static int ag_make_room(PCB_DECL) {
  if ((PCB).ssx + 1 < ${capacityOf(plan)}${when(settings.growableStack, c` || ag_grow(PCB_POINTER)`)}) return 1;
  (PCB).exit_flag = AG_STACK_ERROR_CODE;
  PARSER_STACK_OVERFLOW;
  return 0;
}`,

    ag_use_first_stack: () =>
      c`static void ag_use_first_stack(PCB_DECL) {
  ${each((name) => c`(PCB).${name} = (PCB).ag_first_${name};`)}
  (PCB).ag_capacity = ${stackSize};
}`,

    ag_free_stack: () =>
      c`static void ag_free_stack(PCB_DECL) {
  if ((PCB).ss != (PCB).ag_first_ss) AG_FREE((void *) (PCB).ss);
}`,

    ag_grow: () =>
      c`static int ag_grow(PCB_DECL) {
  size_t ag_old = (size_t) (PCB).ag_capacity, ag_new = (size_t) (AG_MAX_DEPTH) + 1, ag_size = 0;
  size_t ${join(columns.map(({ name }) => c`ag_at_${name}`), ", ")};
  void *ag_block;
  ${lines(columns.map(({ name, declare }) => c`${declare(c`*ag_new_${name}`)};`), 1)}
  ${when(wrapped.length, c`int ag_index;`)}
  if (ag_new > 2 * ag_old) ag_new = 2 * ag_old;
  if (ag_new <= ag_old || ag_new > 0x7FFFFFFF) return 0;
  if (ag_new >= (size_t) -1 / (${join(columns.map(({ name }) => sizeOf(name)), " + ")})) return 0;
  ${each(placeColumn)}
  ag_block = (void *) AG_MALLOC(ag_size);
  if (!ag_block) return 0;
  ${lines(columns.map(locateColumn), 1)}
  ${when(owns, c`memset(ag_new_ag_owners, 0, ag_new * sizeof *ag_new_ag_owners);`)}
  ${each((name) => c`memcpy((void *) ag_new_${name}, (PCB).${name}, ag_old * sizeof *(PCB).${name});`)}
  ${moveObjects}
  ag_free_stack(PCB_POINTER);
  ${each((name) => c`(PCB).${name} = ag_new_${name};`)}
  (PCB).ag_capacity = (int) ag_new;
  return 1;
}`,

    ag_move: () =>
      c`/* An object may point into itself, so its bytes alone do not move it. */
static void ag_move(PCB_DECL, int ag_index, $_vs_type *ag_to) {
  $_vs_type *ag_from = &(PCB).vs[ag_index];
  switch ((PCB).ag_owners[ag_index]) {
  ${moveCases}
  }
}`,

    ag_construct: () =>
      c`template <class ag_type, class ag_source>
static void ag_construct(void *ag_slot, ag_type &, const ag_source &ag_from) {
  ::new (ag_slot) ag_type(ag_from);
}`,

    ag_destroy: () =>
      c`template <class ag_type> static void ag_destroy(ag_type &ag_object) {
  ag_object.~ag_type();
}`,

    ag_clear: () =>
      c`static void ag_clear($_vs_type *ag_slot) {
#ifdef NULL_VALUE_INITIALIZER
  static struct { ${declare(types.alignment, "alignment")}; } ag_null NULL_VALUE_INITIALIZER;
#endif
  memset((void *) ag_slot, 0, sizeof *ag_slot);
#ifdef NULL_VALUE_INITIALIZER
  ag_slot->alignment = ag_null.alignment;
#endif
}`,

    ag_release: () =>
      c`/* Destroys the value in an entry, if it has one that needs it. */
static void ag_release(PCB_DECL, int ag_index) {
  int ag_owner = (PCB).ag_owners[ag_index];
  ${when(seesContext, c`int ag_depth = (PCB).ssx;\n  (PCB).ssx = ag_index;`)}
  (PCB).ag_owners[ag_index] = 0;
  switch (ag_owner) {
  ${releaseCases}
  }
  ${when(seesContext, c`(PCB).ssx = ag_depth;`)}
}`,

    ag_pop_to: () =>
      c`static void ag_pop_to(PCB_DECL, int ag_depth) {
  while ((PCB).ssx > ag_depth) {
    (PCB).sn = (PCB).ss[--(PCB).ssx];
    ${when(owns, c`ag_release(PCB_POINTER, (PCB).ssx);`)}
  }
}`,

    ag_release_above: () =>
      c`/* In a procedure, or after an exception, there may be values above entry ssx. */
static void ag_release_above(PCB_DECL) {
  int ag_index;
  for (ag_index = ${capacityOf(plan)} - 1; ag_index > (PCB).ssx; ag_index--) ag_release(PCB_POINTER, ag_index);
}`,

    ag_clean_up: () =>
      c`/* Gives back all that the parse holds. What was in entry ssx, the result, ends up in entry 0. */
static void ag_clean_up(PCB_DECL, int ag_keeps_result) {
  int ag_top = (PCB).ssx;
  $_vs_type *ag_bottom = (PCB).${settings.growableStack ? "ag_first_vs" : "vs"};
  ${when(owns, c`short ag_owner;`)}
  ${releaseTop}
  ${when(owns, c`ag_owner = ${objects.length > 0 ? c`${isObject} ? (PCB).ag_owners[ag_top] : 0` : "0"};`)}
  ag_pop_to(PCB_POINTER, 0);
  if (ag_bottom != &(PCB).vs[ag_top]) {
    memcpy((void *) ag_bottom, &(PCB).vs[ag_top], sizeof *ag_bottom);
    ${when(wrapped.length, c`ag_move(PCB_POINTER, ag_top, ag_bottom);`)}
  }
  ${when(owns, c`(PCB).ag_owners[ag_top] = 0;`)}
  ${when(settings.growableStack, c`ag_free_stack(PCB_POINTER);\n  ag_use_first_stack(PCB_POINTER);`)}
  ${when(owns && settings.growableStack, c`memset((PCB).ag_first_ag_owners, 0, sizeof (PCB).ag_first_ag_owners);`)}
  ${when(owns, c`(PCB).ag_owners[0] = ag_owner;`)}
  (PCB).ag_mark_ssx = -1;
}`,

    ag_save: () =>
      c`/* Notes an entry that is about to be overwritten, as line ag_line of the journal. */
static void ag_save(PCB_DECL, int ag_line, int ag_index) {
  (PCB).ag_journal[ag_line].ag_index = ag_index;
  ${each((name) => c`(PCB).ag_journal[ag_line].${name} = (PCB).${name}[ag_index];`, 1, journaled)}
}`,

    ag_restore: () =>
      c`static void ag_restore(PCB_DECL, int ag_lines) {
  while (ag_lines-- > 0) {
    int ag_index = (PCB).ag_journal[ag_lines].ag_index;
    ${each((name) => c`(PCB).${name}[ag_index] = (PCB).ag_journal[ag_lines].${name};`, 2, journaled)}
  }
}`,

    ag_backtrack: () =>
      c`/* Undoes the reductions since the lookahead was first examined, or since the latest procedure. */
static void ag_backtrack(PCB_DECL) {
  if ((PCB).ag_mark_ssx < 0) return;
  ag_restore(PCB_POINTER, (PCB).ag_saved);
  (PCB).ssx = (PCB).ag_mark_ssx;
  (PCB).sn = (PCB).ag_mark_sn;
  ag_look(PCB_POINTER, (PCB).sn);
}`,
  };
}
