/** The live trace: text is parsed as it is typed, and the parse can be walked in both directions. */
import type { Run, Snapshot } from "../../../run/snapshots.ts";
import { expectedAfter, failureAt } from "../../../run/failure.ts";
import { offsetAt, offsetsOf } from "../../../run/input.ts";
import { describeStep, rulesInProgress, topEntries } from "../../../run/progress.ts";
import { button, type Child, type Element, html } from "./dom.ts";
import { entryText, forestOutline } from "./forest.ts";
import { row, rows, ruleRow, section, stateLink, tokenLink } from "./links.ts";
import type { Model } from "./model.ts";
import { record, stepAt } from "./recording.ts";

export interface Trace {
  readonly view: Element;
  /** `start` is an entry point, or empty for the grammar token. */
  setText(text: string, start: string): void;
  /** Whether the key is one that steps. */
  press(key: string): boolean;
}

export function createTrace(model: Model): Trace {
  const { program, data: { samples } } = model;
  const hint = program.inputKind === "tokens" ? "Token names, with blanks between them" : "Type or paste text";
  const editor = html("textarea", {
    rows: 4,
    spellcheck: "false",
    autocapitalize: "off",
    placeholder: hint,
    "aria-label": hint,
  });
  const { grammar, automaton: { entryPoints } } = model;
  const starts = html(
    "select",
    { "aria-label": "Start from" },
    html("option", { value: "" }, grammar.tokens[grammar.start]!.display),
    entryPoints.map(({ name }) => html("option", { value: name }, name)),
  );
  const verdict = html("p", { role: "status", id: "verdict" });
  const slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
  const action = html("p", { id: "action", "aria-live": "polite" });
  const text = html("pre", { class: "progress", tabindex: 0, "aria-label": "The input read so far" });
  const [stack, rules, tree] = [
    html("div", { id: "stack" }),
    html("div", { id: "rules" }),
    html("div", { id: "tree" }),
  ];
  let recording = record(program, "");
  let step = 0;
  let sample = 0;

  const goTo = (wanted: number): void => {
    const { run, snapshots } = recording;
    const steps = snapshots.length - 1;
    step = Math.max(0, Math.min(wanted, steps));
    slider.value = String(step);
    const snapshot = snapshots[step]!;
    action.replaceChildren(
      html("span", { class: "faint" }, `Step ${step} of ${steps} `),
      html("code", {}, describeStep(run, snapshot)),
    );
    text.replaceChildren(...progressText(run, snapshot));
    text.scrollTop = text.querySelector("mark")!.offsetTop - 40;
    stack.replaceChildren(stackRows(model, run, snapshot));
    rules.replaceChildren(...rulesPane(model, run, snapshot));
    tree.replaceChildren(forestOutline(model, run, snapshot.stack));
  };
  const parse = (): void => {
    recording = record(program, editor.value, entryPoints.find(({ name }) => name === starts.value)?.state);
    const { run, snapshots } = recording;
    const [last, steps] = [snapshots.at(-1)!, snapshots.length - 1];
    const failure = last.event === "accept" ? undefined : failureAt(run, last);
    verdict.textContent = failure ? `Line ${failure.line}, column ${failure.column}: ${failure.message}` : "Accepted";
    verdict.setAttribute("class", failure ? "bad" : "good");
    slider.setAttribute("max", String(steps));
    goTo(steps);
  };
  const setText = (value: string, start = ""): void => {
    starts.value = start;
    editor.value = value;
    parse();
  };
  const moves = new Map([
    ["Home", (): void => goTo(0)],
    ["ArrowLeft", (): void => goTo(step - 1)],
    ["ArrowRight", (): void => goTo(step + 1)],
    ["End", (): void => goTo(Infinity)],
  ]);
  const move = (label: string, key: string): Element => button(label, moves.get(key)!, { "aria-keyshortcuts": key });
  editor.addEventListener("input", parse);
  starts.addEventListener("change", parse);
  slider.addEventListener("input", () => goTo(Number(slider.value)));

  const example = samples.length > 0 && button("Another example", () => setText(samples[++sample % samples.length]!));
  const toCursor = button("To cursor", () => goTo(stepAt(recording, editor.selectionStart)));
  const controls = [
    move("Start", "Home"),
    move("← Back", "ArrowLeft"),
    move("Next →", "ArrowRight"),
    move("End", "End"),
  ];
  const left = [
    section("Input", editor, html("div", { class: "bar" }, verdict, entryPoints.length > 0 && starts, example)),
    section("Steps", html("div", { class: "bar" }, controls, toCursor, slider), action, text),
    section("Rules in progress", rules),
    section("Stack", stack),
  ];
  const view = html("div", { class: "columns trace" }, html("div", {}, left), section("Tree", tree));
  setText(samples[0] ?? "");
  const press = (key: string): boolean => {
    moves.get(key)?.();
    return moves.has(key);
  };
  return { view, setText, press };
}

/** The text near the step: what has been read, what the step shifted, reduced or refused, and what is to come. */
function progressText(run: Run, snapshot: Snapshot): Element[] {
  const reach = 1500;
  const { input } = run;
  const { event, stack, position } = snapshot;
  const read = offsetAt(input, position);
  const failed = event === "error";
  const [start, end] = failed ? [read, failureAt(run, snapshot).end] : offsetsOf(input, stack.start, stack.end);
  const from = Math.max(0, end - reach);
  const part = (tag: string, style: string, start: number, end: number): Element =>
    html(tag, { class: style }, input.text.slice(Math.max(from, start), end));
  return [
    part("span", "read", 0, start),
    part("mark", failed ? "bad" : "", start, end),
    part("span", "read", end, Math.min(read, end + reach)),
    part("span", "faint", Math.max(read, end), Math.max(read, end) + reach),
  ];
}

/** The top of the stack comes first. */
function stackRows(model: Model, run: Run, { stack }: Snapshot): Element {
  const most = 12;
  const entries = topEntries(model.grammar, stack, most + 1).reverse();
  const lines = entries.slice(0, most).map((entry) =>
    row(
      stateLink(entry.state),
      html("code", {}, tokenLink(model, entry.token), " ", html("span", { class: "faint" }, entryText(run, entry))),
    )
  );
  const bottom: [Child, string] = entries.length > most
    ? ["…", `${entries[most]!.depth} more`]
    : [stateLink(0), "start"];
  return rows(lines, row(bottom[0], html("span", { class: "faint" }, bottom[1])));
}

function rulesPane(model: Model, run: Run, snapshot: Snapshot): Element[] {
  const progress = rulesInProgress(model.program, snapshot.stack, 12);
  const expected = snapshot.event === "accept" ? "" : expectedAfter(run, snapshot.shifted);
  const next = expected.length > 0 ? ["Can come next: ", html("code", {}, expected)] : ["None."];
  return [
    rows(progress.map(({ rule, position }) => ruleRow(model, rule, position))),
    html("p", { class: "faint" }, next),
  ];
}
