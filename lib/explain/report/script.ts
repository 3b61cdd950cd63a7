/**
 * The script of the report's page, made of the source text of functions. That way the page runs the very interpreter
 * that `ag parse` does, its code is checked like any other, and no file of the package is read at run time.
 *
 * Each module named here therefore exports every function that it has, under a name that no other has, and has no
 * other value at its top level. Imports are not renamed. A bundler may rename functions, as it does so consistently.
 */
import { groupBy } from "../../collections.ts";
import { contains, rangeIndex } from "../../grammar/character_set.ts";
import { firstCopy } from "../../grammar/copies.ts";
import { terminalOfCode } from "../../grammar/grammar.ts";
import { spellRule } from "../../grammar/notation.ts";
import { actionOf, search, successorsOf, targetOf } from "../../lalr/automaton.ts";
import * as engine from "../../run/engine.ts";
import * as failure from "../../run/failure.ts";
import * as input from "../../run/input.ts";
import { isLeaf, terminalFor } from "../../run/machine.ts";
import * as progress from "../../run/progress.ts";
import * as tree from "../../run/tree.ts";
import * as expectations from "../../tables/expectations.ts";
import { predecessorsOf } from "../../tables/predecessors.ts";
import * as conflicts from "./page/conflicts.ts";
import * as details from "./page/details.ts";
import * as dom from "./page/dom.ts";
import * as forest from "./page/forest.ts";
import * as links from "./page/links.ts";
import * as lists from "./page/lists.ts";
import * as main from "./page/main.ts";
import * as model from "./page/model.ts";
import * as railroad from "./page/railroad.ts";
import * as recording from "./page/recording.ts";
import * as shapes from "./page/shapes.ts";
import * as trace from "./page/trace.ts";

export function pageScript(): string {
  const helpers = [
    groupBy,
    contains,
    rangeIndex,
    terminalOfCode,
    firstCopy,
    spellRule,
    actionOf,
    search,
    successorsOf,
    targetOf,
    isLeaf,
    terminalFor,
    predecessorsOf,
  ];
  const interpreter = [engine, failure, input, progress, tree, expectations];
  const page = [conflicts, details, dom, forest, links, lists, main, model, railroad, recording, shapes, trace];
  const functions = [...helpers, ...[...interpreter, ...page].flatMap((module) => Object.values(module))];
  return `${functions.join("\n")}\n${main.startPage.name}();`;
}
