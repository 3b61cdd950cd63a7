// Written by `tools/deno task embed`. Edit the source, not this file.
// deno-fmt-ignore-file

/** The script of the report's page: lib/explain/report/page/main.ts and all that it uses. */
export const PAGE_SCRIPT: string = `function setOf(ranges) {
  const merged = [];
  for (const [low, high] of ranges.toSorted((left, right) => left[0] - right[0])) {
    const last = merged.at(-1);
    if (last && low <= last[1] + 1)
      last[1] = Math.max(last[1], high);
    else
      merged.push([low, high]);
  }
  return merged;
}
function intersection(left, right) {
  const common = [];
  for (let leftIndex = 0, rightIndex = 0; leftIndex < left.length && rightIndex < right.length;) {
    const [leftLow, leftHigh] = left[leftIndex];
    const [rightLow, rightHigh] = right[rightIndex];
    const low = Math.max(leftLow, rightLow);
    const high = Math.min(leftHigh, rightHigh);
    if (low <= high)
      common.push([low, high]);
    if (leftHigh < rightHigh)
      leftIndex++;
    else
      rightIndex++;
  }
  return common;
}
function difference(left, right) {
  const gaps = [];
  let from = -Infinity;
  for (const [low, high] of right) {
    gaps.push([from, low - 1]);
    from = high + 1;
  }
  gaps.push([from, Infinity]);
  return intersection(left, gaps);
}
function contains(set, code) {
  return set[rangeIndex(set, code, ([low]) => low)]?.[1] >= code;
}
function rangeIndex(ranges, code, lowOf) {
  let from = 0;
  let to = ranges.length;
  while (from < to) {
    const middle = (from + to) >> 1;
    if (lowOf(ranges[middle]) <= code)
      from = middle + 1;
    else
      to = middle;
  }
  return from - 1;
}
const UNKNOWN = 0;
const END = 1;
function terminalOfCode(ranges, code) {
  const range = ranges[rangeIndex(ranges, code, ({ low }) => low)];
  return range && code <= range.high ? range.terminal : 0;
}
function isOuter({ lexical, origin }) {
  return !lexical && origin !== "set" && origin !== "disregard";
}
function spellRule(grammar, rule, position) {
  const { left, written } = grammar.rules[rule];
  const right = written ?? grammar.rules[rule].right;
  let text = "";
  for (let index = 0; index < left.length; index++) {
    text += (index > 0 ? ", " : "") + grammar.tokens[left[index]].display;
  }
  text += " ->";
  for (let index = 0; index < right.length; index++) {
    text += (index > 0 ? ", " : " ") + (index === position ? "• " : "") + grammar.tokens[right[index]].display;
  }
  return position === right.length ? \`\${text} •\` : text;
}
const ERROR = 0;
function search(sorted, value) {
  let low = 0;
  let high = sorted.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const found = sorted[middle];
    if (found === value)
      return middle;
    if (found < value)
      low = middle + 1;
    else
      high = middle - 1;
  }
  return -1;
}
function targetOf({ shifts, gotos }, token) {
  const goto = search(gotos.tokens, token);
  if (goto >= 0)
    return gotos.targets[goto];
  const shift = search(shifts.tokens, token);
  return shift < 0 ? -1 : shifts.targets[shift];
}
function successorsOf({ shifts, gotos }) {
  const successors = [];
  for (let shift = 0, goto = 0; shift < shifts.tokens.length || goto < gotos.tokens.length;) {
    const isShift = goto === gotos.tokens.length ||
      (shift < shifts.tokens.length && shifts.tokens[shift] < gotos.tokens[goto]);
    successors.push(isShift ? shifts.targets[shift++] : gotos.targets[goto++]);
  }
  return successors;
}
function actionOf(state, terminal) {
  const index = search(state.terminals, terminal);
  return index < 0 ? state.defaultAction : state.actions[index];
}
const ERROR_ = 0;
const ACCEPT = -1;
const DEEPEST_TRIAL = 200;
const MOST_CANDIDATES = 128;
function listAt(table, index) {
  const start = table[index];
  const list = [];
  for (let at = 1; at <= table[start]; at++)
    list.push(table[start + at]);
  return list;
}
function holds(numbers, value) {
  for (let index = 0; index < numbers.length; index++)
    if (numbers[index] === value)
      return true;
  return false;
}
function rank(numbers, value) {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= value)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}
function columnOf({ columns, rangeStarts, rangeColumns }, code) {
  return code >= 0 && code < 256 ? columns[code] : rangeColumns[rank(rangeStarts, code) - 1] ?? 0;
}
function readsInput({ actions }, state) {
  return actions.bases[state] !== 0;
}
function isListed({ actions }, state, terminal) {
  return actions.checks[actions.bases[state] + terminal] === terminal;
}
function actionAt({ actions, defaults }, state, terminal) {
  const index = actions.bases[state] + terminal;
  return actions.checks[index] === terminal ? actions.values[index] : defaults[state];
}
function actionsAt(tables, state, terminal) {
  const action = actionAt(tables, state, terminal);
  return action < tables.firstFork ? [action] : listAt(tables.forks, action - tables.firstFork).slice(1);
}
function gotoAt({ gotos }, state, token) {
  const index = gotos.bases[state] + token;
  return gotos.checks[index] === token ? gotos.values[index] : 0;
}
function leftSidesOf({ ruleTokens, leftSides }, rule) {
  const token = ruleTokens[rule];
  return token < 0 ? listAt(leftSides, ~token) : [token];
}
function firstLegal(tables, state, rule) {
  const token = tables.ruleTokens[rule];
  return token >= 0 ? token : leftSidesOf(tables, rule).find((each) => gotoAt(tables, state, each) > 0) ?? 0;
}
function sequenceLength(bytes, at) {
  const first = bytes[at];
  const length = first < 0x80 ? 1 : first < 0xc2 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : first < 0xf5 ? 4 : 0;
  let low = first === 0xe0 ? 0xa0 : first === 0xf0 ? 0x90 : 0x80;
  let high = first === 0xed ? 0x9f : first === 0xf4 ? 0x8f : 0xbf;
  for (let index = 1; index < length; index++, low = 0x80, high = 0xbf) {
    const byte = bytes[at + index];
    if (byte === undefined)
      return -1;
    if (byte < low || byte > high)
      return 0;
  }
  return length;
}
function decodeStretches(bytes) {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(bytes);
  if (!text.includes("\\ufffd"))
    return [text];
  const stretches = [];
  let from = 0;
  for (let at = 0, length; at < bytes.length; at += Math.max(length, 1)) {
    if ((length = sequenceLength(bytes, at)) > 0)
      continue;
    stretches.push(decoder.decode(bytes.subarray(from, at)));
    from = at + 1;
  }
  stretches.push(decoder.decode(bytes.subarray(from)));
  return stretches;
}
function joinBytes(first, second) {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
const STAND_IN = 0xdfff;
const SHORT_PIECE = 1024;
function createInput() {
  return {
    text: "",
    base: 0,
    limit: 0,
    ended: false,
    tokens: new Map(),
    pieces: [],
    pieceStarts: [],
    remembered: undefined,
    isMapped: false,
    cut: "",
  };
}
function endOf({ base, text }) {
  return base + text.length;
}
function addText(input, text) {
  if (typeof text === "string")
    return addPiece(input, text, false);
  if (!ArrayBuffer.isView(text))
    throw new TypeError("The input must be a string or a Uint8Array");
  input.isMapped = true;
  const stretches = decodeStretches(text);
  let position = endOf(input) - 1;
  for (const stretch of stretches.slice(0, -1))
    input.tokens.set(position += stretch.length + 1, {});
  addPiece(input, stretches.join(String.fromCharCode(STAND_IN)), true);
}
function addPiece(input, text, fromBytes) {
  const { pieces } = input;
  const last = pieces[pieces.length - 1];
  if (last && (text === "" || (last.fromBytes === fromBytes && last.text.length + text.length <= SHORT_PIECE))) {
    last.text += text;
  }
  else {
    const place = last ? walk(last, last.places.length - 1, last.text.length) : { offset: 0, line: 1, column: 1 };
    pieces.push({ text, fromBytes, places: [place] });
    input.pieceStarts.push(endOf(input));
  }
  input.text += text;
}
function moveWindow(input, position) {
  input.text = sliceOf(input, position, endOf(input));
  input.base = position;
}
function sliceOf(input, start, end) {
  const { base } = input;
  return start >= base ? input.text.slice(start - base, end - base) : sliceOfPieces(input, start, end);
}
function sliceOfPieces({ pieces, pieceStarts: starts }, start, end) {
  let text = "";
  for (let index = Math.max(rank(starts, start) - 1, 0); index < starts.length && starts[index] < end; index++) {
    text += pieces[index].text.slice(Math.max(start - starts[index], 0), end - starts[index]);
  }
  return text;
}
function placeOf({ pieces, pieceStarts, remembered }, position) {
  const index = rank(pieceStarts, position) - 1;
  const piece = pieces[index];
  if (piece === undefined)
    return remembered.get(position);
  const { places } = piece;
  const at = position - pieceStarts[index];
  while (places.length <= at >> 6)
    places.push(walk(piece, places.length - 1, places.length << 6));
  return walk(piece, at >> 6, at);
}
function offsetOf(input, position) {
  return input.isMapped ? placeOf(input, position).offset : position;
}
function walk({ text, fromBytes, inserted, places }, known, index) {
  let { offset, line, column } = places[known];
  for (let at = known << 6; at < index && !inserted; at++) {
    const unit = text.charCodeAt(at);
    offset++;
    column++;
    if (unit === 10) {
      line++;
      column = 1;
    }
    else if (unit >> 10 === 0xdc00 >> 10) {
      if (at > 0 && text.charCodeAt(at - 1) >> 10 === 0xd800 >> 10)
        column--;
    }
    else if (unit > 0x7f && fromBytes)
      offset += unit > 0x7ff ? 2 : 1;
  }
  return { offset, line, column };
}
const NO_STATES = [];
function createEngine(language, host, input = createInput()) {
  const engine = {
    position: 0,
    empties: 0,
    block: undefined,
    language,
    tables: language.tables,
    host,
    input,
    states: [],
    starts: [],
    values: [],
    depth: 0,
    state: 0,
    bottom: 0,
    room: 0,
    length: 0,
    starved: false,
    markDepth: 0,
    markUnwritten: NO_STATES,
    markState: 0,
    journal: [],
    journalLength: 0,
    atMark: true,
    task: undefined,
    trial: undefined,
    foresight: undefined,
    walkedTo: 0,
    failure: undefined,
    raised: undefined,
    quiet: 0,
    errorDepth: 0,
    repairedTo: -1,
    excused: -1,
    searched: 0,
    refill: undefined,
    muted: false,
    chosen: 0,
    skipStart: 0,
    skipEnd: 0,
    fail: undefined,
    failing: 0,
  };
  engine.task = language.layout?.open(engine);
  return engine;
}
function timeOf({ position, empties }) {
  return position * 0x100000 + empties;
}
function report(engine, problem) {
  const error = engine.failure = engine.host.describe(engine, problem);
  engine.host.onError?.(error);
  return error;
}
const LONGEST_WORD = 80;
function nearest(word, candidates, most = Math.max(1, Math.floor(word.length / 3))) {
  if (word.length > LONGEST_WORD)
    return undefined;
  let best;
  let bound = most + 1;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) >= bound)
      continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bound && distance < word.length) {
      best = candidate;
      bound = distance;
    }
  }
  return best;
}
function editDistance(from, to) {
  let older = [];
  let previous = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const change = previous[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const swapped = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swap = swapped ? older[column - 2] + 1 : change;
      current.push(Math.min(change, swap, previous[column] + 1, current[column - 1] + 1));
    }
    older = previous;
    previous = current;
  }
  return previous[to.length];
}
const LOOK_BACK = 256;
const MOST_CHOICES = 12;
function wordsFor({ names, words }, token) {
  return words[token] ?? [names[token]];
}
function choicesInWords(language, vocabulary, expected) {
  const isSet = (token) => holds(vocabulary.sets, token) && wordsFor(vocabulary, token).length > 0;
  const isWithin = (token, other) => language.firstsOf(token).every((terminal) => language.firstsOf(other).includes(terminal));
  const sets = expected.tokens.filter(isSet);
  const saysMore = (token) => !isSet(token) || !sets.some((other) => isWithin(token, other) && !isWithin(other, token));
  const inWords = (tokens) => [...new Set(tokens.filter(saysMore).flatMap((token) => wordsFor(vocabulary, token)))];
  const foremost = inWords(expected.foremost);
  const others = inWords(expected.tokens).filter((choice) => !foremost.includes(choice));
  const isMark = (choice) => /^['"]\\W/.test(choice);
  const marks = others.filter(isMark);
  const operators = [
    ...foremost.filter((choice) => isMark(choice) && !/^.([()[\\]{},;:=]|\\\\.).$/.test(choice)),
    ...2 * marks.length > others.length ? others : marks,
  ];
  const rest = [...foremost, ...others].filter((choice) => !operators.includes(choice));
  const areOperators = operators.length > 5 && rest.length > 0 && marks.length > 0 && !expected.inside;
  const choices = areOperators ? [...rest, "an operator"] : [...foremost, ...others];
  if (choices.length === 0 && expected.tokens.length > 0)
    choices.push("a character");
  if (choices.length > MOST_CHOICES) {
    choices.splice(MOST_CHOICES - 2, Infinity, \`one of \${choices.length - MOST_CHOICES + 2} more\`);
  }
  const last = choices.pop() ?? "";
  return choices.length > 0 ? \`\${choices.join(", ")} or \${last}\` : last;
}
function quoteText(text) {
  return /^(["'\`]).*\\1$/.test(text) ? \`the quoted text \${text}\` : \`'\${text}'\`;
}
function wordingOf(engine, vocabulary, problem, found) {
  const { language, input, tables: { keywords, pairs } } = engine;
  const { position, end = position, found: terminal = 0, opened = 0 } = problem;
  const expected = problem.expected;
  const text = sliceOf(input, position, end);
  const endsLine = /^[\\n\\r]/.test(text);
  const isWhole = terminal > 0 ? text.length <= (keywords?.lengths[terminal] ?? 1) : [...text].length <= 1;
  const own = terminal > 0 || text === "" ? wordsFor(vocabulary, vocabulary.tokens[terminal])[0] : found;
  const seen = endsLine ? "end of line" : isWhole ? own : quoteText(text);
  const isEnd = text === "" && terminal === 0;
  const closer = expected.open && pairs.closers[expected.open.kind];
  const open = expected.open && {
    name: vocabulary.pairs[expected.open.kind],
    position: opened,
    isToBlame: isEnd || (expected.tokens.includes(closer) && (endsLine || /^[)\\]}]/.test(text))),
  };
  const needsCloser = open?.isToBlame && expected.inside && expected.tokens.includes(closer);
  return {
    wanted: choicesInWords(language, vocabulary, needsCloser ? { ...expected, tokens: [closer], foremost: [] } : expected),
    seen,
    isReserved: isWhole && holds(vocabulary.reserved, terminal) && startsWord(language, vocabulary, expected),
    open,
    misspelt: keywords && !expected.inside && !problem.edits?.length
      ? findMisspelt(engine, problem, isWhole && terminal > 0 ? "" : text)
      : undefined,
  };
}
function startsWord(language, { word }, { terminals }) {
  return language.firstsOf(word).every((terminal) => terminals.includes(terminal));
}
function findMisspelt({ input, tables }, { position, expected }, word) {
  const { texts } = tables.keywords;
  const isWord = (text) => /^[a-z]./i.test(text);
  const before = sliceOf(input, Math.max(position - LOOK_BACK, 0), position);
  const [passed = "", earlier = ""] = /\\b([a-z]+)[ \\t]*:?[ \\t]*$/i.exec(before) ?? [];
  const candidates = texts.filter((text) => isWord(text) && Math.max(text.length, earlier.length) > 3);
  const meant = !texts.some((text) => text.toLowerCase() === earlier.toLowerCase()) && nearest(earlier, candidates, 1);
  if (meant)
    return { word: earlier, position: position - passed.length, keyword: meant };
  const wanted = expected.terminals.map((terminal) => texts[terminal]).filter(isWord);
  const keyword = isWord(word) && nearest(word, wanted.filter((text) => Math.max(text.length, word.length) > 2));
  return keyword ? { word, position, keyword } : undefined;
}
function tokensWhere({ tokens }, test) {
  return [...tokens.keys()].filter((token) => test(tokens[token]));
}
function reach({ tokens, rules }, roots, admits) {
  const reached = new Set(roots);
  const add = (token) => admits?.(token) === false || reached.add(token);
  const addParts = (rule) => rules[rule].right.forEach(add);
  reached.forEach((token) => tokens[token].rules.forEach(addParts));
  return reached;
}
const CLOSERS = { "(": ")", "[": "]", "{": "}", "<": ">" };
function unpadded({ tokens }, token) {
  return tokens[token].inner ?? token;
}
function literalOf(grammar, token) {
  const { keyword, characters } = grammar.tokens[unpadded(grammar, token)];
  const [low = -1, high] = characters?.length === 1 ? characters[0] : [];
  return keyword?.text ?? (low === high && low > 0 && low <= 0x10ffff ? String.fromCodePoint(low) : "");
}
function markOfHead(grammar, token) {
  const rules = grammar.tokens[token].rules.map((rule) => grammar.rules[rule]);
  const seeds = rules.filter(({ right }) => right[0] !== token);
  if (seeds.length !== 1 || rules.length === 1)
    return "";
  const { right, written = right, lexical } = seeds[0];
  const mark = lexical && written.length > 0 ? literalOf(grammar, written[0]) : "";
  return /\\W$/.test(mark) ? mark : "";
}
function openingOf(grammar, { left, right, written = right, lexical }) {
  const [first] = written;
  if (first === undefined)
    return "";
  return literalOf(grammar, first) || (lexical && first !== left[0] ? markOfHead(grammar, first) : "");
}
function isDelimited(grammar, rule) {
  const { right, written = right, lexical } = rule;
  if (written.length < 2)
    return false;
  const [first, last] = [openingOf(grammar, rule), literalOf(grammar, written.at(-1))];
  if (first === "" || last === "" || (written.length === 2 && literalOf(grammar, written[0]) !== ""))
    return false;
  const repeats = written.some((token) => ["virtual", "named"].includes(grammar.tokens[token].kind));
  return first === last || (lexical && repeats && /\\W/.test(last)) || (/^[a-z]/i.test(first) && /^[a-z]/i.test(last));
}
function pairsOf(grammar, rule) {
  const { right, written = right, left } = rule;
  if (rule.origin !== "user" || written.length < 2)
    return [];
  const pair = (open, close, name) => ({ open, close, name, closer: unpadded(grammar, written[close]) });
  const pairs = [];
  const opened = [];
  const texts = written.map((token) => literalOf(grammar, token));
  texts.forEach((text, index) => {
    const open = opened.at(-1);
    if (open !== undefined && text.startsWith(CLOSERS[texts[open].at(-1)])) {
      pairs.push(pair(opened.pop(), index, quoted(texts[open])));
    }
    else if (Object.hasOwn(CLOSERS, text.at(-1) ?? ""))
      opened.push(index);
  });
  const isBlock = !/^[a-z]/i.test(texts[0]) && /^end/i.test(texts.at(-1));
  if (isBlock)
    return [...pairs, pair(0, written.length - 1, "block")];
  if (pairs.some(({ open }) => open === 0) || !isDelimited(grammar, rule))
    return pairs;
  return [...pairs, pair(0, written.length - 1, nameOf(grammar, left[0], openingOf(grammar, rule)))];
}
function nameOf(grammar, token, opening) {
  if (/^[a-z]/i.test(opening))
    return quoted(opening);
  const { name, description, rules, lexeme, template } = grammar.tokens[token];
  const isNamed = template === undefined && rules.every((rule) => isDelimited(grammar, grammar.rules[rule]));
  const own = isNamed ? description?.replace(/^(an?|the) /, "") ?? name : undefined;
  if (/["']$/.test(opening))
    return lexeme && own || "string";
  return own ?? (reach(grammar, grammar.skips).has(token) ? "comment" : quoted(opening));
}
function quoted(text) {
  return text.length === 1 ? \`'\${text}'\` : \`"\${text}"\`;
}
function pairTables({ grammar, items, states }) {
  const byRule = grammar.rules.map((rule) => pairsOf(grammar, rule));
  const tables = { distances: [], kinds: [], names: [], closers: [] };
  const known = new Map();
  for (const { kernel } of states) {
    let [least, distance, innermost] = [Infinity, Infinity, undefined];
    for (const item of kernel) {
      const position = item - items.first[items.rule[item]];
      least = Math.min(least, position);
      for (const pair of byRule[items.rule[item]]) {
        if (pair.open >= position || pair.close < position || position - pair.open >= distance)
          continue;
        [distance, innermost] = [position - pair.open, pair];
      }
    }
    const key = \`\${innermost?.closer} \${innermost?.name}\`;
    if (innermost && !known.has(key)) {
      known.set(key, tables.names.push(innermost.name) - 1);
      tables.closers.push(innermost.closer);
    }
    tables.distances.push(innermost ? distance : -Math.max(least, 1));
    tables.kinds.push(known.get(key) ?? 0);
  }
  return tables;
}
const MOST_WAYS = 1000;
function topOf({ top }) {
  return top[top.length - 1];
}
function copyOf({ depth, state }) {
  return { depth, top: [state] };
}
function markedStack({ states, journal, journalLength, markDepth, markUnwritten, markState }) {
  let depth = markDepth;
  for (let at = 0; at < journalLength; at += 3)
    depth = Math.min(depth, journal[at]);
  const top = states.slice(depth, markDepth);
  for (let at = journalLength; (at -= 3) >= 0;)
    top[journal[at] - depth] = journal[at + 1];
  return { depth, top: top.concat(markUnwritten, markState) };
}
function reduceCopy({ tables, states }, stack, rule) {
  const { top } = stack;
  const kept = top.length - tables.ruleLengths[rule];
  top.length = Math.max(kept, 0);
  if (kept <= 0)
    top.push(states[stack.depth += kept - 1]);
  const below = topOf(stack);
  top.push(gotoAt(tables, below, firstLegal(tables, below, rule)));
}
function follow(stackBase, from, actionsIn, deepest = DEEPEST_TRIAL) {
  const { tables } = stackBase;
  const outcomes = [];
  const ways = [{ depth: from.depth, top: [...from.top], rules: [] }];
  for (const way of ways) {
    for (let goesOn = true; goesOn && way.top.length <= from.top.length + tables.firstFork;) {
      const state = topOf(way);
      const actions = readsInput(tables, state) ? actionsIn(state) : [tables.defaults[state]];
      goesOn = false;
      for (const action of actions) {
        if (action === ERROR_ || (actions.length > 1 && ways.length > MOST_WAYS))
          continue;
        const own = actions.length > 1 ? { depth: way.depth, top: [...way.top], rules: [...way.rules] } : way;
        if (action >= ACCEPT || from.depth - way.depth > deepest) {
          outcomes.push({ ...own, action });
          continue;
        }
        reduceCopy(stackBase, own, ~action);
        own.rules.push(~action);
        if (topOf(own) === 0)
          continue;
        if (own === way)
          goesOn = true;
        else
          ways.push(own);
      }
    }
  }
  return outcomes;
}
function longestKeyword(keywords, first, text, index, ended) {
  const { edges, codes, targets, ends, endSets, wordSets } = keywords;
  let longest = 0;
  for (let node = first, at = index;;) {
    const keyword = ends[node];
    const wordSet = endSets[node];
    let edge = edges[node];
    const end = edges[node + 1];
    if (at >= text.length)
      return !ended && (edge < end || wordSet > 0) ? ~node : keyword || longest;
    let code = text.charCodeAt(at);
    if (code >= 0xd800)
      code = text.codePointAt(at);
    if (keyword > 0 && (wordSet === 0 || rank(wordSets[wordSet], code) % 2 === 0))
      longest = keyword;
    while (edge < end && codes[edge] < code)
      edge++;
    if (edge === end || codes[edge] !== code)
      return longest;
    node = targets[edge];
    at += code > 0xffff ? 2 : 1;
  }
}
function keywordAfter({ keywords }, column, text, index) {
  return longestKeyword(keywords, keywords.firsts[column], text, index, true);
}
function keywordIn(tables, state, longest) {
  let keyword = longest;
  while (keyword > 0 && !isListed(tables, state, keyword))
    keyword = tables.keywords.shorter[keyword];
  return keyword;
}
function listsKeywordFrom(tables, state, node) {
  const keyword = tables.keywords.ends[node];
  return (keyword > 0 && isListed(tables, state, keyword)) || listsKeywordPast(tables, state, node);
}
function listsKeywordPast(tables, state, node) {
  const { edges, targets } = tables.keywords;
  for (let edge = edges[node]; edge < edges[node + 1]; edge++) {
    let first = edges[node];
    while (targets[first] !== targets[edge])
      first++;
    if (first === edge && listsKeywordFrom(tables, state, targets[edge]))
      return true;
  }
  return false;
}
function isUndecided(tables, state, node) {
  return (tables.keywords.endSets[node] > 0 ? listsKeywordFrom : listsKeywordPast)(tables, state, node);
}
function limitToKeywords(input, keywords) {
  const { text, base } = input;
  let at = Math.max(text.length - keywords.longest, 0);
  while (at < text.length && longestKeyword(keywords, keywords.root, text, at, false) >= 0)
    at++;
  input.limit = base + at;
}
const WAIT = -1;
function starve(engine) {
  engine.starved = true;
  return WAIT;
}
function* whenRead(engine, look) {
  for (;;) {
    engine.starved = false;
    const result = look();
    if (!engine.starved)
      return result;
    yield;
  }
}
function lookahead(engine, state, cursor) {
  const terminal = engine.language.layout?.look(engine, state, cursor) ?? terminalAt(engine, state, cursor.position);
  return cursor.empties > 100 && cursor.empties > 100 + Math.min(cursor.position, engine.tables.maxDepth)
    ? 0
    : terminal;
}
function terminalAt(engine, state, position) {
  const { tables, input } = engine;
  const { text, base, ended } = input;
  const at = position - base;
  if (at >= text.length) {
    engine.length = 0;
    return ended ? tables.eof : starve(engine);
  }
  const code = text.codePointAt(at);
  const column = columnAt(tables, input, position, code);
  engine.length = code > 0xffff ? 2 : 1;
  const { keywords } = tables;
  const first = code === STAND_IN ? 0 : keywords?.firsts[column];
  if (first) {
    let longest = longestKeyword(keywords, first, text, at + engine.length, ended);
    if (longest < 0 && isUndecided(tables, state, ~longest))
      return starve(engine);
    if (longest < 0)
      longest = longestKeyword(keywords, first, text, at + engine.length, true);
    const keyword = keywordIn(tables, state, longest);
    if (keyword > 0) {
      engine.length = keywords.lengths[keyword];
      return keyword;
    }
  }
  return tables.terminals[column];
}
function columnAt(tables, input, position, code) {
  const token = code === STAND_IN ? input.tokens.get(position) : undefined;
  if (token === undefined)
    return columnOf(tables, code);
  if (token.code === undefined || !Number.isInteger(token.code))
    return 0;
  if (!tables.tokenInput)
    return columnOf(tables, token.code);
  return token.code > 1 && token.code < tables.terminalCount && token.code !== tables.error ? token.code : 0;
}
function anyKeywordAt(engine, position) {
  const { tables: { keywords }, input: { text, base, ended } } = engine;
  const longest = keywords ? longestKeyword(keywords, keywords.root, text, position - base, ended) : 0;
  return longest < 0 ? starve(engine) : longest;
}
function characterValue(engine, position, code) {
  const token = code === STAND_IN ? engine.input.tokens.get(position) : undefined;
  if (token?.value !== undefined)
    return token.value;
  const own = token?.code ?? code;
  return !engine.language.characterValues ? own : own < 0 ? "" : String.fromCodePoint(own);
}
const EXTENDS = 1;
const INSIDE = 2;
const DESCRIBED = 4;
const LONGEST_QUOTE = 40;
function expectedOn(language, stackBase, stacks, deepest) {
  const { tables } = language;
  const shifters = new Map();
  let mayEnd = false;
  for (const stack of stacks) {
    for (let terminal = 0; terminal < tables.terminalCount; terminal++) {
      for (const outcome of follow(stackBase, stack, (state) => actionsAt(tables, state, terminal), deepest)) {
        if (outcome.action === ACCEPT && terminal === 0)
          mayEnd = true;
        if (outcome.action <= 0)
          continue;
        const state = waitingState(language, outcome, terminal);
        const shifter = shifters.get(state) ?? { stack: outcome, terminals: new Set() };
        shifters.set(state, shifter);
        shifter.terminals.add(terminal);
      }
    }
  }
  const all = [...shifters].flatMap(([state, { stack, terminals }]) => language.awaitedIn(state).map((entry) => {
    return { entry, stack, firsts: language.firstsOf(entry >> 3).filter((first) => terminals.has(first)) };
  })).filter(({ firsts }) => firsts.length > 0);
  const described = all.filter(({ entry }) => entry & DESCRIBED);
  const awaited = all.filter(({ stack, firsts }) => !described.some((other) => heightOf(other.stack) < heightOf(stack) &&
    firsts.every((first) => language.firstsOf(other.entry >> 3).includes(first))));
  const whole = awaited.filter(({ entry }) => !(entry & INSIDE));
  const listed = whole.length > 0 ? whole : awaited;
  const tokensOf = (list) => [...new Set(list.map(({ entry }) => entry >> 3))].sort((left, right) => left - right).concat(mayEnd ? [0] : []);
  return {
    tokens: tokensOf(listed),
    foremost: tokensOf(listed.filter(({ entry }) => !(entry & EXTENDS))),
    terminals: [...shifters.values()].flatMap(({ terminals }) => [...terminals]),
    inside: whole.length === 0 && awaited.length > 0,
    open: listed[0] && openPair(stackBase, listed[0].stack),
  };
}
function waitingState(language, outcome, terminal) {
  const { top, rules } = outcome;
  const empties = rules.reduce((count, rule) => language.tables.ruleLengths[rule] === 0 ? count + 1 : 0, 0);
  if (empties === 0)
    return topOf(outcome);
  const awaitsWhole = (state) => language.awaitedIn(state).some((entry) => !(entry & INSIDE) && language.firstsOf(entry >> 3).includes(terminal));
  return top.slice(-1 - empties).reverse().find(awaitsWhole) ?? topOf(outcome);
}
function heightOf({ depth, top }) {
  return depth + top.length - 1;
}
function openPair({ tables: { pairs }, states }, stack) {
  const { depth, top } = stack;
  for (let height = heightOf(stack), hops = 0; pairs && height > 0 && hops < DEEPEST_TRIAL; hops++) {
    const state = height < depth ? states[height] : top[height - depth];
    const [distance, kind] = [pairs.distances[state], pairs.kinds[state]];
    if (distance > 0)
      return { slot: height - distance, kind };
    height += distance;
  }
  return undefined;
}
function expectedBy(engine, stacks, position) {
  const { tables, input } = engine;
  const deepest = engine.failure ? DEEPEST_TRIAL : Infinity;
  const spaced = tables.blank === 0 || /[\\p{L}\\p{N}_]/u.test(input.text.charAt(position - input.base)) ? [] : stacks
    .flatMap((stack) => follow(engine, stack, (state) => actionsAt(tables, state, tables.blank)))
    .filter((outcome) => outcome.action > 0 && engine.language.awaitedIn(topOf(outcome)).every((entry) => !(entry & INSIDE)))
    .map(({ depth, top, action }) => ({ depth, top: [...top, action] }));
  return expectedOn(engine.language, engine, [...stacks, ...spaced], deepest);
}
function wordLength(engine, position) {
  const { text, base, ended } = engine.input;
  const rest = text.slice(position - base, position - base + LONGEST_QUOTE);
  const isCut = !ended && rest.length < LONGEST_QUOTE && /^(?:[\\p{L}\\p{N}_]+\\.?|(["'\`])(?:(?!\\1).)*)$/u.test(rest);
  if (isCut)
    return starve(engine);
  return /^(?:\\d+\\.\\d+|[\\p{L}\\p{N}_]+|(["'\`]).*?\\1)/u.exec(rest)?.[0].length ?? 0;
}
function* syntaxError(engine, stack) {
  const { position, foresight, block, input, tables: { indentation, keywords } } = engine;
  const own = expectedBy(engine, [stack], position);
  const foreseen = foresight?.horizon === timeOf(engine) ? foresight.expected : undefined;
  const expected = { ...foreseen ?? own, open: own.open };
  const opened = own.open && engine.starts[own.open.slot];
  if (block && block.lineWidth !== block.width) {
    const found = lookahead(engine, 0, engine);
    return found > 0 ? { kind: "syntax", position, expected, opened, found } : { kind: "indentation", position };
  }
  const isEnd = position >= input.limit && input.ended;
  const keyword = isEnd ? 0 : yield* whenRead(engine, () => anyKeywordAt(engine, position));
  const word = expected.inside ? 0 : yield* whenRead(engine, () => wordLength(engine, position));
  const code = input.text.codePointAt(position - input.base) ?? 0;
  const end = position + Math.max(word, keywords?.lengths[keyword] ?? 0, isEnd ? 0 : code > 0xffff ? 2 : 1);
  const found = indentation && (code === 10 || code === 13) ? indentation.newline : keyword;
  return { kind: "syntax", position, end, expected, opened, found };
}
const SLACK = 8;
function mark(engine) {
  engine.markDepth = engine.depth;
  engine.markUnwritten = NO_STATES;
  engine.markState = engine.state;
  engine.journalLength = 0;
  engine.atMark = true;
  engine.host.observe?.("mark", 0);
}
function save({ journal, states, starts }, slot, length) {
  journal[length] = slot;
  journal[length + 1] = states[slot];
  journal[length + 2] = starts[slot];
  return length + 3;
}
function grow(engine) {
  const { states, starts, values, depth, position, tables: { maxDepth } } = engine;
  if (depth > maxDepth)
    throw report(engine, { kind: "depth", position });
  engine.room = Math.min(2 * depth + 2 * SLACK, maxDepth + 1);
  while (states.length < engine.room + SLACK) {
    states.push(0);
    starts.push(0);
    values.push(undefined);
  }
}
function push(engine, next) {
  const { depth } = engine;
  if (depth >= engine.room)
    grow(engine);
  if (depth < engine.markDepth)
    engine.journalLength = save(engine, depth, engine.journalLength);
  engine.states[depth] = engine.state;
  engine.starts[depth] = engine.position;
  engine.depth++;
  engine.state = next;
}
function advance(engine, cursor, terminal, length) {
  cursor.block = engine.language.layout?.shift(engine, cursor, terminal, length);
  cursor.position += length;
  cursor.empties = length > 0 ? 0 : cursor.empties + 1;
}
function shift(engine, terminal, length, next) {
  const { tables, input, position } = engine;
  const code = length > 0 ? input.text.codePointAt(position - input.base) : tables.eofCode;
  push(engine, next);
  engine.values[engine.depth - 1] = tables.keywords?.texts[terminal] || characterValue(engine, position, code);
  advance(engine, engine, terminal, length);
  if (engine.quiet > 0)
    engine.quiet--;
  engine.host.observe?.("shift", terminal);
  mark(engine);
}
function reduce(engine, rule) {
  const { tables, position } = engine;
  const length = tables.ruleLengths[rule];
  if (length === 0) {
    const endless = engine.depth > engine.markDepth + tables.firstFork + SLACK;
    if (endless)
      throw report(engine, { kind: "depth", position });
    push(engine, engine.state);
  }
  const slot = engine.depth - Math.max(length, 1);
  const below = engine.states[slot];
  engine.atMark = false;
  engine.chosen = 0;
  if (!engine.muted)
    engine.language.act?.(rule, engine, slot, position);
  const first = firstLegal(tables, below, rule);
  engine.depth = slot + 1;
  engine.state = gotoAt(tables, below, engine.chosen || first);
  engine.host.observe?.("reduce", rule);
  if (tables.ruleTokens[rule] < 0)
    engine.foresight = undefined;
  if (engine.chosen > 0 && engine.chosen !== first)
    mark(engine);
}
function cut(engine, depth, state = engine.states[depth]) {
  engine.depth = depth;
  engine.state = state;
  engine.foresight = undefined;
  engine.host.observe?.("cut", 0);
  mark(engine);
}
function enterAt(engine, state) {
  push(engine, state);
  cut(engine, engine.bottom = 1, state);
}
function step(engine) {
  const { tables, state, input } = engine;
  let terminal = !engine.trial && readsInput(tables, state) ? lookahead(engine, state, engine) : 0;
  if (terminal === WAIT)
    return "wait";
  let { length } = engine;
  let action = actionAt(tables, state, terminal);
  if (engine.trial || action >= tables.firstFork) {
    const choice = engine.language.decide(engine);
    if (choice === undefined)
      return "wait";
    ({ action, terminal, length } = choice);
  }
  if (action > ERROR_) {
    shift(engine, terminal, length, action);
    return "shift";
  }
  if (action < ACCEPT) {
    reduce(engine, ~action);
    return "reduce";
  }
  return action === ERROR_ || engine.position < endOf(input) ? "error" : input.ended ? "accept" : "wait";
}
function run(engine) {
  for (;;) {
    try {
      for (proceed(engine); engine.refill; proceed(engine))
        engine.refill();
      return;
    }
    catch (thrown) {
      const { raised, host, language } = engine;
      if (raised === undefined || thrown !== raised)
        throw thrown;
      engine.raised = undefined;
      engine.failure = raised;
      host.onError?.(raised);
      if (!host.onError || !language.recover)
        throw raised;
      engine.task = language.recover(engine);
    }
  }
}
function proceed(engine) {
  const { fastPath, finishRules } = engine.language;
  for (;;) {
    if (engine.task) {
      if (!engine.task.next().done)
        return;
      engine.task = undefined;
    }
    const { block } = engine;
    const isUsual = engine.quiet === 0 && !engine.trial && block?.lineWidth === block?.width;
    if (fastPath && isUsual)
      fastPath(engine);
    const event = step(engine);
    if (event === "error")
      engine.task = refuse(engine, markedStack(engine));
    else if (event === "accept")
      return;
    else if (event === "wait") {
      if (!engine.trial)
        engine.task = finishRules?.(engine, false);
      return;
    }
  }
}
function* refuse(engine, stack) {
  const { language, host } = engine;
  const problem = yield* syntaxError(engine, stack);
  language.finishRules?.(engine, true);
  if (!host.onError || !language.recover)
    throw report(engine, problem);
  yield* language.recover(engine, problem);
}
function reduceUnread(engine, nulls) {
  const { tables } = engine;
  while (!readsInput(tables, engine.state)) {
    const action = tables.defaults[engine.state];
    if (action >= ACCEPT || (!nulls && tables.ruleLengths[~action] === 0))
      return;
    reduce(engine, ~action);
  }
}
function closingDepth({ tables, states, depth, state }) {
  const { closings, ruleTokens } = tables;
  if (!closings)
    return -1;
  if (closings[state])
    return depth;
  for (let at = depth - 1, above = state; at >= 0 && depth - at <= DEEPEST_TRIAL; above = states[at--]) {
    const rule = closings[states[at]];
    if (rule > 0)
      return gotoAt(tables, states[at], ruleTokens[rule]) === above ? -1 : at;
  }
  return -1;
}
function close(engine, depth) {
  if (depth < engine.depth)
    cut(engine, depth);
  reduce(engine, engine.tables.closings[engine.state]);
}
function finishRules(engine, isOver) {
  const { tables, states } = engine;
  const depth = closingDepth(engine);
  if (depth < 0)
    return undefined;
  const stack = states.slice(depth, engine.depth).concat(engine.state);
  const rule = tables.closings[stack[0]];
  const before = states[depth - tables.ruleLengths[rule]];
  if (tables.ruleLengths[rule] > 0)
    stack.unshift(before);
  if (readsInput(tables, gotoAt(tables, stack[0], tables.ruleTokens[rule])))
    return undefined;
  close(engine, depth);
  reduceUnread(engine, isOver);
  mark(engine);
  return isOver ? undefined : passDisregarded(engine, { depth: engine.depth, top: stack }, tables.ruleTokens[rule]);
}
function* passDisregarded(engine, stack, skip) {
  const { tables } = engine;
  const { top } = stack;
  for (let marked = [...top];;) {
    const state = topOf(stack);
    const terminal = readsInput(tables, state) ? yield* whenRead(engine, () => lookahead(engine, state, engine)) : 0;
    const action = actionAt(tables, state, terminal);
    if (action < ACCEPT && tables.ruleTokens[~action] === skip)
      return;
    if (action > ERROR_ && action < tables.firstFork) {
      if (engine.skipEnd === engine.position)
        engine.skipEnd += engine.length;
      if (engine.quiet > 0)
        engine.quiet--;
      advance(engine, engine, terminal, engine.length);
      top.push(action);
      marked = top.slice(-DEEPEST_TRIAL);
    }
    else if (action < ACCEPT && tables.ruleLengths[~action] < top.length)
      reduceCopy(engine, stack, ~action);
    else if (action !== ERROR_)
      return;
    else if (!tables.closings[state])
      return yield* refuse(engine, { ...stack, top: marked });
    else {
      reduceUnread(engine, true);
      mark(engine);
      return yield* refuse(engine, markedStack(engine));
    }
  }
}
function backtrack(engine) {
  const { tables, states, starts, journal, muted } = engine;
  if (!tables.recovery.backtrack || engine.atMark)
    return;
  const stack = markedStack(engine);
  for (let at = engine.journalLength; (at -= 3) >= 0;)
    starts[journal[at]] = journal[at + 2];
  stack.top.forEach((state, index) => states[stack.depth + index] = state);
  engine.depth = stack.depth + stack.top.length - 1;
  engine.state = topOf(stack);
  engine.host.observe?.("undo", 0);
  const rules = [];
  let kept = 0;
  for (;;) {
    const state = topOf(stack);
    const reads = readsInput(tables, state);
    const action = actionAt(tables, state, reads ? lookahead(engine, state, engine) : 0);
    if (action >= ACCEPT)
      break;
    if ((!reads && kept === rules.length) || (!muted && tables.recovery.commits[~action]))
      kept = rules.length + 1;
    rules.push(~action);
    reduceCopy(engine, stack, ~action);
  }
  engine.muted = true;
  for (const rule of rules.slice(0, kept))
    reduce(engine, rule);
  engine.muted = muted;
  mark(engine);
}
function choicesAt(engine, state, cursor) {
  const { tables, input } = engine;
  const { forks, firstFork, keywords } = tables;
  const choices = [];
  let terminal = readsInput(tables, state) ? lookahead(engine, state, cursor) : 0;
  let { length } = engine;
  while (terminal !== WAIT) {
    const entry = actionAt(tables, state, terminal);
    const list = entry < firstFork ? 0 : forks[entry - firstFork];
    for (let index = 2; index <= (list ? forks[list] : 2); index++) {
      const action = list ? forks[list + index] : entry;
      const isNew = action > ERROR_ || !choices.some((choice) => choice.action === action);
      if (action !== ERROR_ && isNew)
        choices.push({ action, terminal, length, rank: choices.length });
    }
    if (!list || !forks[list + 1])
      break;
    terminal = keywordIn(tables, state, keywords.shorter[terminal]);
    length = keywords.lengths[terminal];
    if (terminal > 0)
      continue;
    const code = input.text.codePointAt(cursor.position - input.base);
    terminal = tables.terminals[columnAt(tables, input, cursor.position, code)];
    length = code > 0xffff ? 2 : 1;
  }
  return choices;
}
function scan(engine, first, from) {
  const { tables, input: { text, base } } = engine;
  const { start, complete, hasKeywords } = tables.scanner;
  let end = from;
  for (let row = first, position = from;;) {
    const code = position - base < text.length ? text.charCodeAt(position - base) : 256;
    const isSimple = code < 256 && hasKeywords[row - start] === 0;
    const terminal = isSimple ? tables.terminals[tables.columns[code]] : terminalAt(engine, row, position);
    if (terminal === WAIT || (row = actionAt(tables, row, terminal)) === 0)
      return end;
    position += isSimple ? 1 : engine.length;
    if (complete[row - start])
      end = position;
  }
}
function isAtEnd(engine) {
  const { tables, input, position, block } = engine;
  if (block?.lineWidth !== block?.width)
    return false;
  return position >= endOf(input) || holds(tables.eofTerminals, terminalAt(engine, tables.scanner.start, position));
}
function* discardToken(engine) {
  const { tables, position: from } = engine;
  const { start } = tables.scanner;
  let row = start;
  let count = 0;
  const look = () => lookahead(engine, row, engine);
  const first = yield* whenRead(engine, look);
  if (engine.block?.lineWidth !== engine.block?.width) {
    engine.block = engine.language.layout.discard(engine.block);
    engine.empties++;
  }
  else {
    for (let terminal = first, next; (next = actionAt(tables, row, terminal)) > 0; count++) {
      advance(engine, engine, terminal, engine.length);
      row = next;
      terminal = yield* whenRead(engine, look);
    }
    if (engine.position === from) {
      const { length } = engine;
      const keyword = yield* whenRead(engine, () => anyKeywordAt(engine, from));
      advance(engine, engine, 0, keyword > 0 ? tables.keywords.lengths[keyword] : length);
    }
  }
  engine.host.observe?.("discard", from);
  return count;
}
function* recoverByErrorToken(engine, problem) {
  const { tables } = engine;
  const { yacc } = tables.recovery;
  const quietTokens = yacc ? 3 : 1;
  let isStuck = engine.quiet === quietTokens;
  if (problem) {
    if (engine.quiet === 0)
      report(engine, problem);
    if (actionsAt(tables, engine.state, tables.error)[0] <= ERROR_)
      backtrack(engine);
    if (isStuck)
      yield* discard(engine);
    const depth = closingDepth(engine);
    if (depth >= 0)
      close(engine, depth);
    reduceUnread(engine, true);
  }
  else
    cut(engine, engine.depth);
  const catcher = findCatcher(engine, copyOf(engine), problem !== undefined && !yacc);
  if (!catcher)
    throw engine.failure;
  isStuck &&= !problem && catcher.floor >= engine.errorDepth;
  if (isStuck)
    yield* discard(engine);
  shiftError(engine, catcher, quietTokens);
  if (!yacc)
    yield* resume(engine, catcher);
}
function* discard(engine) {
  yield* whenRead(engine, () => lookahead(engine, engine.tables.scanner.start, engine));
  if (isAtEnd(engine))
    throw engine.failure;
  yield* discardToken(engine);
}
function findCatcher(engine, from, mayFinish, reach = Infinity) {
  const { tables, states } = engine;
  const { silent, yacc } = tables.recovery;
  const height = from.depth + from.top.length - 1;
  for (let floor = height; floor >= engine.bottom && height - floor <= reach; floor--) {
    const stack = floor < from.depth
      ? { depth: floor, top: [states[floor]] }
      : { depth: from.depth, top: from.top.slice(0, floor - from.depth + 1) };
    const allows = (rule) => (mayFinish && floor === height) || (!yacc && silent[rule] === 1);
    const actionsIn = (state) => actionsAt(tables, state, tables.error).slice(0, 1).filter((action) => action >= ACCEPT || allows(~action));
    const [outcome] = follow(engine, stack, actionsIn);
    if (outcome && outcome.action !== ACCEPT && outcome.rules.every(allows))
      return { ...outcome, floor };
  }
  return undefined;
}
function shiftError(engine, { floor }, quietTokens) {
  const { tables } = engine;
  if (floor < engine.depth)
    cut(engine, floor);
  engine.foresight = undefined;
  for (let action; (action = actionsAt(tables, engine.state, tables.error)[0]) <= ERROR_; reduce(engine, ~action)) {
    if (action >= ACCEPT)
      throw engine.failure;
  }
  engine.errorDepth = floor;
  shift(engine, tables.error, 0, actionsAt(tables, engine.state, tables.error)[0]);
  engine.quiet = quietTokens;
}
function afterUnread(engine, stack) {
  const { tables } = engine;
  for (let state; !readsInput(tables, state = topOf(stack)) && tables.defaults[state] < ACCEPT;) {
    reduceCopy(engine, stack, ~tables.defaults[state]);
  }
  return stack;
}
function fits(engine, stack) {
  const actionsIn = (state) => choicesAt(engine, state, engine).map(({ action }) => action);
  return follow(engine, stack, actionsIn).some(({ action }) => action !== ACCEPT || engine.position >= endOf(engine.input));
}
function* resume(engine, first) {
  const stack = afterUnread(engine, copyOf(engine));
  const outer = findCatcher(engine, stack, false, DEEPEST_TRIAL);
  const further = outer && outer.action > ERROR_ && outer.floor < first.floor
    ? { depth: outer.depth, top: [...outer.top, outer.action] }
    : undefined;
  for (;;) {
    yield* whenRead(engine, () => lookahead(engine, engine.tables.scanner.start, engine));
    if (yield* whenRead(engine, () => fits(engine, stack)))
      return mark(engine);
    const goesOut = further && (yield* whenRead(engine, () => fits(engine, further)));
    if (goesOut || isAtEnd(engine)) {
      reduceUnread(engine, true);
      const catcher = goesOut && findCatcher(engine, copyOf(engine), false);
      if (!catcher)
        throw engine.failure;
      return shiftError(engine, catcher, 1);
    }
    yield* discardToken(engine);
  }
}
const LAYOUT = {
  open: openLayout,
  look: lookAtLayout,
  newlineEnd: nextToken,
  shift: shiftLayout,
  discard: discardLayout,
};
function* openLayout(engine) {
  const end = yield* whenRead(engine, () => nextToken(engine, 0));
  engine.block = { width: 0, outer: undefined, lineWidth: widthOfLine(engine, 0, end), lineStart: end };
  engine.position = end;
}
function isLineEnd(code) {
  return code === 10 || code === 13;
}
function isEnd(engine, position) {
  const { tables, input } = engine;
  if (position >= endOf(input))
    return true;
  const column = columnAt(tables, input, position, input.text.codePointAt(position - input.base));
  return holds(tables.eofTerminals, tables.terminals[column]);
}
function nextToken(engine, from) {
  const { text, base, ended } = engine.input;
  engine.starved = false;
  for (let position = from;;) {
    const code = text.charCodeAt(position - base);
    if (code === 32 || code === 9 || code === 12 || isLineEnd(code))
      position++;
    else if (position - base >= text.length)
      return ended ? position : starve(engine);
    else {
      const end = scan(engine, engine.tables.scanner.start + 1, position);
      if (end === position || engine.starved)
        return engine.starved ? WAIT : position;
      position = end;
    }
  }
}
function widthOfLine(engine, from, to) {
  if (isEnd(engine, to))
    return 0;
  const { text, base } = engine.input;
  const { tabSpacing } = engine.tables.indentation;
  let at = to - base;
  while (at > from - base && !isLineEnd(text.charCodeAt(at - 1)))
    at--;
  for (let width = 0;; at++) {
    const code = text.charCodeAt(at);
    if (code === 32)
      width++;
    else if (code === 9)
      width += tabSpacing - width % tabSpacing;
    else if (code === 12)
      width = 0;
    else
      return width;
  }
}
function lookAtLayout(engine, state, { position, block }) {
  const { tables, input } = engine;
  const { newline, indent, dedent } = tables.indentation;
  const { width, outer, lineWidth, lineStart } = block;
  engine.length = 0;
  if (lineWidth !== width)
    return lineWidth > width ? indent : lineWidth > outer.width ? 0 : dedent;
  if (!isListed(tables, state, newline))
    return undefined;
  if (isLineEnd(input.text.charCodeAt(position - input.base))) {
    const end = nextToken(engine, position);
    engine.length = end - position;
    return end === WAIT ? WAIT : newline;
  }
  if (position === lineStart || (position >= endOf(input) && !input.ended) || !isEnd(engine, position)) {
    return undefined;
  }
  engine.length = 0;
  return newline;
}
function shiftLayout(engine, cursor, terminal, length) {
  const { newline, indent, dedent } = engine.tables.indentation;
  const block = cursor.block;
  const { outer, lineWidth, lineStart } = block;
  if (terminal === indent)
    return { width: lineWidth, outer: block, lineWidth, lineStart };
  if (terminal === dedent)
    return passIgnored({ ...outer, lineWidth, lineStart });
  if (terminal !== newline)
    return block;
  const { position } = cursor;
  if (cursor === engine) {
    if (engine.skipEnd !== position)
      engine.skipStart = position;
    engine.skipEnd = position + length;
  }
  return passIgnored({
    ...block,
    lineWidth: widthOfLine(engine, position, position + length),
    lineStart: position + length,
  });
}
function discardLayout(block) {
  const { width, outer, lineWidth, lineStart } = block;
  if (lineWidth > width)
    return { width: lineWidth, outer: block, lineWidth, lineStart, ignored: true };
  return lineWidth > outer.width ? { ...block, width: lineWidth } : passIgnored({ ...outer, lineWidth, lineStart });
}
function passIgnored(innermost) {
  const { lineWidth, lineStart } = innermost;
  let block = innermost;
  while (block.ignored && lineWidth < block.width)
    block = { ...block.outer, lineWidth, lineStart };
  return block;
}
const PORTION = 1024;
function splitAt(input, position) {
  const { pieces, pieceStarts } = input;
  const index = rank(pieceStarts, position) - 1;
  const piece = pieces[index];
  const at = position - pieceStarts[index];
  if (at === 0)
    return index;
  pieces.splice(index + 1, 0, { ...piece, text: piece.text.slice(at), places: [placeOf(input, position)] });
  pieceStarts.splice(index + 1, 0, position);
  piece.text = piece.text.slice(0, at);
  piece.places.length = Math.min(piece.places.length, (at >> 6) + 1);
  return index + 1;
}
function takeTokens({ tokens }, text, position) {
  const taken = [];
  for (let at = -1; tokens.size > 0 && (at = text.indexOf(String.fromCharCode(STAND_IN), at + 1)) >= 0;) {
    const token = tokens.get(position + at);
    if (token)
      taken.push([at, token]);
    tokens.delete(position + at);
  }
  return taken;
}
function settleLimit({ input, tables: { keywords } }) {
  input.limit = endOf(input);
  if (keywords && !input.ended)
    limitToKeywords(input, keywords);
}
function splice(engine, from, to, text) {
  const { input, position } = engine;
  const { pieces, pieceStarts } = input;
  if (from === to && text === "")
    return;
  const [before, after] = [sliceOf(input, position, from), sliceOf(input, to, endOf(input))];
  takeTokens(input, sliceOf(input, from, to), from);
  for (const [at, token] of takeTokens(input, after, to))
    input.tokens.set(from + text.length + at, token);
  const first = splitAt(input, from);
  const count = splitAt(input, to) - first;
  for (let index = first + count; index < pieces.length; index++)
    pieceStarts[index] += text.length - (to - from);
  const added = text === "" ? [] : [{ text, fromBytes: false, inserted: true, places: [pieces[first].places[0]] }];
  pieces.splice(first, count, ...added);
  pieceStarts.splice(first, count, ...added.map(() => from));
  input.isMapped = true;
  input.text = before + text + after;
  input.base = position;
  settleLimit(engine);
}
function setAside(engine) {
  const { input } = engine;
  const { pieces, pieceStarts, ended } = input;
  if (engine.refill || endOf(input) - engine.position < 8 * PORTION)
    return;
  const endOfPortion = (text, end) => end + Number(text.charCodeAt(end) >> 10 === 0xdc00 >> 10);
  const kept = input.base + endOfPortion(input.text, engine.position - input.base + PORTION);
  const first = splitAt(input, kept);
  const portions = [];
  pieces.slice(first).forEach(({ text: whole, fromBytes }, index) => {
    for (let at = 0, text; at < whole.length; at += text.length) {
      text = whole.slice(at, endOfPortion(whole, at + PORTION));
      portions.push({ text, fromBytes, tokens: takeTokens(input, text, pieceStarts[first + index] + at) });
    }
  });
  portions.reverse();
  pieces.length = pieceStarts.length = first + 1;
  Object.assign(pieces[first], { text: "", places: [pieces[first].places[0]] });
  input.text = input.text.slice(0, kept - input.base);
  input.ended = false;
  settleLimit(engine);
  engine.refill = () => {
    const { text, fromBytes, tokens } = portions.pop();
    if (!engine.trial)
      moveWindow(input, engine.position);
    for (const [at, token] of tokens)
      input.tokens.set(endOf(input) + at, token);
    addPiece(input, text, fromBytes);
    if (portions.length === 0)
      [engine.refill, input.ended] = [undefined, ended];
    settleLimit(engine);
  };
}
function* readPast({ input }, position) {
  while (!input.ended && endOf(input) <= position)
    yield;
}
const OPENING_STEPS = 24;
const ALL_MALFORMED = Object.assign(new Map(), { get: () => ({}) });
function openStage({ language, input }, from, to) {
  const { procedures } = language.tables.repair;
  const limit = new Error("A rehearsal has met a limit");
  const engine = createEngine(language, {
    describe: () => limit,
    observe: (change, rule) => void (stage.hasActed ||= change === "reduce" && procedures[rule] === 1),
  }, { ...createInput(), tokens: ALL_MALFORMED });
  engine.muted = true;
  engine.failure = limit;
  const isLast = input.ended && endOf(input) <= to;
  const text = sliceOf(input, from, Math.min(to, endOf(input)));
  const stage = { engine, text, base: from, isLast, steps: 0, blanks: new Map(), hasActed: false };
  return stage;
}
function draftOf(engine, depth, top, block, rest) {
  const lowest = Math.max(depth - DEEPEST_TRIAL, 0);
  const states = engine.states.slice(lowest, depth).concat(top);
  return { states, isCut: lowest > 0, block, atLineStart: rest === block?.lineStart, head: "", rest };
}
function show({ engine }, text, base, ended) {
  const { input } = engine;
  input.text = text;
  input.base = base;
  input.ended = ended;
  settleLimit(engine);
}
function rehearse(stage, { states, isCut, block, atLineStart, head, rest }, to) {
  const { engine, base } = stage;
  const text = head + stage.text.slice(rest - base, Math.max(to, rest) - base);
  const start = rest - head.length;
  show(stage, text, start, stage.isLast && to > base + stage.text.length);
  states.forEach((state, index) => engine.states[index] = state);
  engine.markDepth = engine.depth = states.length - 1;
  engine.state = states[engine.depth];
  engine.markUnwritten = NO_STATES;
  engine.position = engine.walkedTo = start;
  engine.journalLength = engine.empties = 0;
  engine.block = block && { ...block, lineStart: atLineStart ? start : NaN };
  engine.trial = engine.foresight = undefined;
  stage.hasActed = false;
  stage.steps += OPENING_STEPS;
  try {
    for (let event; (event = step(engine)) !== "wait"; stage.steps++) {
      if (event === "accept" || (isCut && engine.depth <= 1))
        return { position: Infinity };
      if (event === "error")
        return { position: engine.position };
    }
  }
  catch (thrown) {
    if (thrown !== engine.failure)
      throw thrown;
    return { position: engine.position };
  }
  const { position, depth, state } = engine;
  const draft = {
    states: [...engine.states.slice(0, depth), state],
    isCut,
    block: engine.block,
    atLineStart: position === engine.block?.lineStart,
    head: text.slice(position - start),
    rest: start + text.length,
  };
  return { position: Infinity, draft };
}
function tokenAt(stage, from, passesLineEnds) {
  const { engine, text, base } = stage;
  const { input, tables: { scanner, keywords, indentation } } = engine;
  if (input.text !== text || input.base !== base || !input.ended)
    show(stage, text, base, true);
  let start = from;
  for (let end; start < base + text.length; start = end) {
    const isLineEnd = indentation !== undefined && /[\\n\\r]/.test(text[start - base]);
    if (isLineEnd && !passesLineEnds)
      break;
    if ((end = isLineEnd ? start + 1 : scan(engine, scanner.start + 1, start)) === start)
      break;
  }
  if (start >= base + text.length)
    return [start, start];
  const word = /["'\`]/.test(text[start - base]) ? 0 : wordLength(engine, start);
  const keyword = keywords?.lengths[anyKeywordAt(engine, start)] ?? 0;
  const character = text.codePointAt(start - base) > 0xffff ? 2 : 1;
  return [start, Math.max(scan(engine, scanner.start, start), start + Math.max(word, keyword, character))];
}
function proofFrom(stage, position) {
  const [start, end] = tokenAt(stage, tokenAt(stage, tokenAt(stage, position, true)[1], true)[1], true);
  return end > start ? end : end + 1;
}
const JOINING = /^(?:[\\p{L}\\p{N}_]{2}|[-+*/<>=!&|:.~%^]{2}|\\d\\.|\\.\\d)$/u;
function sitesBefore(stage, from, error, { inside }) {
  const { text, base } = stage;
  const sites = [];
  for (let gap = from;;) {
    const [start, end] = tokenAt(stage, gap, true);
    if (start <= error)
      sites.unshift({ gap, start, end });
    if (end > error || end === start) {
      const isInside = inside || start < error;
      const width = !isInside || error >= base + text.length ? 0 : text.codePointAt(error - base) > 0xffff ? 2 : 1;
      const own = { gap: isInside ? error : gap, start: error, end: error + width, isInside };
      return start === error && !isInside ? sites : [own, ...sites];
    }
    gap = end;
  }
}
function blankBetween({ engine: { tables }, blanks }, before, after) {
  const pair = before + after;
  if (tables.blank === 0 || pair.length < 2)
    return "";
  if (!blanks.has(pair)) {
    blanks.set(pair, JOINING.test(pair) || tables.keywords?.texts.some((text) => text.includes(pair)) ? " " : "");
  }
  return blanks.get(pair);
}
function characterBefore({ text, base }, edits, position) {
  let at = position;
  for (let index = edits.length - 1; index >= 0 && edits[index].end === at; at = edits[index--].start) {
    if (edits[index].text !== "")
      return edits[index].text.slice(-1);
  }
  return text.charAt(at - base - 1);
}
function putAt(stage, edits, start, end, index) {
  const { insertions, insertedTokens, whole } = stage.engine.tables.repair;
  const own = insertions[index];
  const before = index < whole ? blankBetween(stage, characterBefore(stage, edits, start), own[0]) : "";
  const after = index < whole ? blankBetween(stage, own.slice(-1), stage.text.charAt(end - stage.base)) : "";
  return { start, end, text: before + own + after, token: insertedTokens[index] };
}
function deletionAt(stage, edits, { start, end, isInside }) {
  const { text, base, engine: { tables: { blank } } } = stage;
  if (isInside)
    return { start, end, text: "", token: 0 };
  const before = characterBefore(stage, edits, start);
  let after = end;
  while (blank > 0 && !/\\S/.test(before) && /[ \\t]/.test(text.charAt(after - base)))
    after++;
  return { start, end: after, text: blankBetween(stage, before, text.charAt(after - base)), token: 0 };
}
function indexes(from, to) {
  return Array.from({ length: to - from }, (_, index) => from + index);
}
function likelyAt({ text, base, engine: { tables } }, start) {
  const { insertions, likely } = tables.repair;
  const order = indexes(0, likely);
  const [comma, semicolon] = [insertions.indexOf(","), insertions.indexOf(";")];
  const before = text.slice(0, start - base);
  const endsLine = before.slice(before.trimEnd().length).includes("\\n");
  if (endsLine && comma >= 0 && semicolon >= 0 && !/,\\r?\\n[^\\n]*\\n\\s*$/.test(before)) {
    [order[comma], order[semicolon]] = [semicolon, comma];
  }
  return order;
}
function editsAt(stage, edits, site, { inside, open }) {
  const { repair, pairs } = stage.engine.tables;
  const { insertions, insertedTokens, likely, whole } = repair;
  const { gap, start, end, isInside } = site;
  const insert = (gaps, chosen) => gaps.flatMap((at) => chosen.map((index) => putAt(stage, edits, at, at, index)));
  const isPart = (index) => {
    const token = insertedTokens[index];
    if (open && token === pairs.closers[open.kind])
      return true;
    return isInside === true && !(pairs && holds(pairs.closers, token));
  };
  const startsLine = /[\\n\\r]/.test(stage.text.slice(gap - stage.base, start - stage.base));
  return [
    ...inside ? insert([start], indexes(whole, insertions.length).filter(isPart)) : [],
    ...insert(startsLine ? [gap, start] : [gap], likelyAt(stage, start)),
    ...end > start ? [deletionAt(stage, edits, site)] : [],
    ...insert(startsLine ? [start, gap] : [start], indexes(likely, whole)),
  ];
}
function replacementsAt(stage, { start, end, isInside }) {
  const count = end > start && !isInside ? stage.engine.tables.repair.whole : 0;
  return indexes(0, count).map((index) => putAt(stage, [], start, end, index));
}
function respellingsAt(stage, { start, end }) {
  const { insertions, whole } = stage.engine.tables.repair;
  const word = stage.text.slice(start - stage.base, end - stage.base);
  const isNear = (keyword) => /^\\p{L}{2}/u.test(keyword) && Math.max(keyword.length, word.length) > 2 && nearest(word, [keyword]) !== undefined;
  return indexes(0, /^\\p{L}./u.test(word) && !insertions.includes(word) ? whole : 0)
    .filter((index) => isNear(insertions[index])).map((index) => putAt(stage, [], start, end, index));
}
const HORIZON = 2000;
const NEAR = 48;
const FAR = 400;
const MOST_EDITS = 4;
const EDIT_COST = 24;
const BEAM = 24;
const SUSPECTS = 12;
function searchRepair(stage, first, beforeWord, problem, budget) {
  const search = { stage, problem, budget, reaches: new Map() };
  const { position } = problem;
  const expected = problem.expected;
  const startAt = (draft) => {
    const { rest: origin } = draft;
    const isPastBlanks = !(expected.inside && origin === position) && stage.engine.tables.blank > 0 &&
      rehearse(stage, { ...draft, head: " " }, origin).position < origin;
    return { origin, edits: [], changes: [], isPastBlanks, draft, reach: position };
  };
  const root = startAt(first);
  const suspects = sitesBefore(stage, first.rest, position, expected).slice(0, SUSPECTS);
  let unfinished = [];
  function* attemptsOf(cost, cheaper) {
    if (cost === 1) {
      for (const site of suspects)
        yield* tryEdits(search, root, respellingsAt(stage, site));
      if (beforeWord) {
        const site = sitesBefore(stage, beforeWord.rest, first.rest, expected).pop();
        yield* tryEdits(search, startAt(beforeWord), respellingsAt(stage, site));
      }
      for (const site of suspects)
        yield* tryEdits(search, root, editsAt(stage, [], site, expected));
    }
    for (const site of cost === 2 ? suspects : [])
      yield* tryEdits(search, root, replacementsAt(stage, site));
    for (const attempt of cheaper) {
      if (stage.steps > budget)
        return;
      const [site] = sitesBefore(stage, attempt.draft.rest, attempt.reach, { ...expected, inside: false });
      const isInside = site.isInside || (expected.inside && attempt.edits.every(({ start }) => start >= position));
      yield* tryEdits(search, attempt, editsAt(stage, attempt.edits, site, { ...expected, inside: isInside }));
    }
  }
  let [best, bestWorth] = [undefined, -Infinity];
  for (let cost = 1; cost <= MOST_EDITS && !(best && best.reach > position + FAR); cost++) {
    const cheaper = unfinished.sort((left, right) => right.reach - left.reach).slice(0, BEAM);
    unfinished = [];
    for (const attempt of attemptsOf(cost, cheaper)) {
      const { reach } = attempt;
      const passed = Math.max(attempt.draft.rest, position);
      if (reach === Infinity)
        return attempt;
      if (reach < passed)
        continue;
      if (reach < proofFrom(stage, passed))
        unfinished.push(attempt);
      else if (reach - EDIT_COST * cost > bestWorth)
        [best, bestWorth] = [attempt, reach - EDIT_COST * cost];
    }
  }
  return best;
}
function* tryEdits(search, attempt, edits) {
  const { stage, budget } = search;
  let draft;
  let at = -1;
  for (const edit of edits) {
    if (stage.steps > budget)
      return;
    if (edit.start !== at)
      draft = rehearse(stage, attempt.draft, at = edit.start).draft;
    if (draft && !(edit.start === attempt.origin && extendsKeyword(stage, edit))) {
      yield tryEdit(search, attempt, draft, edit);
    }
  }
}
function extendsKeyword({ text, base, engine: { tables } }, edit) {
  const { keywords, blank } = tables;
  if (!keywords || blank > 0)
    return false;
  const before = text.slice(Math.max(edit.start - base - keywords.longest, 0), edit.start - base);
  const edited = before + edit.text + text.slice(edit.end - base, edit.end - base + keywords.longest);
  return [...before].some((_, at) => at + keywords.lengths[longestKeyword(keywords, keywords.root, edited, at, true)] > before.length);
}
function tryEdit({ stage, problem, reaches }, attempt, before, edit) {
  const isFirst = attempt.isPastBlanks && edit.start === attempt.draft.rest;
  const text = isFirst ? edit.text.replace(/^ /, "") : edit.text;
  const isPastBlanks = isFirst && text === "";
  const end = isPastBlanks ? tokenAt(stage, edit.end, false)[0] : edit.end;
  const draft = { ...before, head: before.head + text, rest: end };
  const near = rehearse(stage, draft, Math.max(problem.position + NEAR, end + 1));
  let reach = near.position;
  if (near.draft) {
    const { states, head, rest, block } = near.draft;
    const key = \`\${states} \${rest} \${block?.width} \${block?.lineWidth} \${head}\`;
    if (!reaches.has(key))
      reaches.set(key, rehearse(stage, near.draft, Infinity).position);
    reach = reaches.get(key);
  }
  const { origin, edits, changes } = attempt;
  return { origin, edits: [...edits, edit], changes: [...changes, { ...edit, end, text }], isPastBlanks, draft, reach };
}
const MOST_STOPS = 32;
const STRETCH = 1024;
function ignoreInnermost(block) {
  if (!block.outer)
    return block;
  return block.ignored ? { ...block, outer: ignoreInnermost(block.outer) } : { ...block, ignored: true };
}
function wayOut(engine) {
  const { tables, position } = engine;
  const { escapes, derivations } = tables.repair;
  const stack = copyOf(engine);
  const moves = [];
  const stops = [];
  const visits = new Map();
  let { block } = engine;
  let opened = 0;
  const stop = () => stops.push({ moves: moves.length, draft: draftOf(engine, stack.depth, stack.top, block, position) });
  for (stop(); opened > 0 || (moves.length < DEEPEST_TRIAL && stops.length < MOST_STOPS);) {
    const choices = listAt(escapes, topOf(stack));
    const key = \`\${stack.depth + stack.top.length} \${topOf(stack)}\`;
    const index = 2 * (visits.get(key) ?? 0) % choices.length;
    visits.set(key, (visits.get(key) ?? 0) + 1);
    const [subject = -1, state = 0] = choices.slice(index);
    if (subject === -1)
      break;
    moves.push([subject, state]);
    if (subject < 0) {
      reduceCopy(engine, stack, ~subject);
      continue;
    }
    stack.top.push(state);
    const terminal = ~listAt(derivations, subject)[0];
    if (terminal === tables.indentation?.indent)
      opened++;
    else if (terminal === tables.indentation?.dedent) {
      if (opened > 0)
        opened--;
      else
        block = passIgnored(ignoreInnermost(block));
    }
    if (opened === 0)
      stop();
  }
  stop();
  return { moves, stops };
}
function derive(engine, token, state) {
  const { tables, depth } = engine;
  const [rule, ...elements] = listAt(tables.repair.derivations, token);
  if (rule < 0) {
    const text = tables.repair.samples[~rule];
    splice(engine, engine.position, engine.position, text);
    push(engine, state);
    const code = text.codePointAt(0) ?? tables.eofCode;
    engine.values[depth] = tables.keywords?.texts[~rule] || characterValue(engine, engine.position, code);
    engine.position += text.length;
    return engine.host.observe?.("shift", ~rule);
  }
  for (const element of elements)
    derive(engine, element, 0);
  if (elements.length === 0)
    push(engine, 0);
  try {
    engine.language.act?.(rule, engine, depth, engine.position);
  }
  catch (thrown) {
    if (thrown !== engine.raised)
      throw thrown;
  }
  engine.depth = depth + 1;
  engine.state = state;
  engine.host.observe?.("reduce", rule);
}
function findStop(stage, stops, start, suitable) {
  const character = stage.text.charAt(start - stage.base);
  const key = \`\${character}\${anyKeywordAt(stage.engine, start)}\`;
  const endsLine = stage.engine.tables.indentation !== undefined && /[\\n\\r]/.test(character);
  const candidates = suitable.get(key) ?? stops;
  const proof = candidates.length === 0 ? 0 : endsLine ? tokenAt(stage, start, true)[0] : proofFrom(stage, start);
  const taking = [];
  for (const stop of candidates) {
    const draft = { ...stop.draft, atLineStart: stop.draft.atLineStart && stop.draft.rest === start, rest: start };
    const { position } = rehearse(stage, draft, proof + 1);
    if (position >= proof)
      return [stop, position];
    if (position > start)
      taking.push(stop);
  }
  suitable.set(key, taking);
  return undefined;
}
function* escape_(engine, mustSkip) {
  const { moves, stops } = wayOut(engine);
  const { position, input } = engine;
  const suitable = new Map();
  let found;
  for (let skips = mustSkip; !found;) {
    yield* readPast(engine, position + STRETCH + HORIZON);
    const stage = openStage(engine, position, position + STRETCH + HORIZON);
    let [start, end] = [position, position];
    while (!found && end < position + STRETCH) {
      [start, end] = tokenAt(stage, end, false);
      if (start === end && !stage.isLast)
        break;
      if (!skips)
        found = findStop(stage, stops, start, suitable);
      if (start === end && !found && moves.length === 0 && position >= endOf(input))
        throw engine.failure;
      if (start === end)
        found ??= [stops[stops.length - 1], Infinity];
      skips = false;
    }
    splice(engine, position, Math.min(found ? start : end, endOf(input)), "");
    if (found && found[1] < Infinity)
      found[1] -= start;
  }
  const [{ moves: count, draft: { block } }, reach] = found;
  engine.repairedTo = position;
  engine.foresight = undefined;
  for (const [subject, state] of moves.slice(0, count)) {
    if (subject < 0)
      reduce(engine, ~subject);
    else
      derive(engine, subject, state);
    engine.repairedTo = engine.position;
    mark(engine);
  }
  engine.block = block;
  engine.empties = 0;
  if (reach < Infinity && /^[\\n\\r]/.test(input.text.charAt(engine.position - input.base))) {
    engine.excused = engine.position + reach;
  }
  mark(engine);
}
const SEARCH_STEPS = 400_000;
const FIRST_STEPS = 1_000_000;
const STEPS_PER_CHARACTER = 8;
const DISCOUNT = 16;
function* repairErrors(engine, problem) {
  setAside(engine);
  if (!problem)
    return replaceFailed(engine);
  const { position, block } = engine;
  const isNew = position > engine.repairedTo;
  backtrack(engine);
  if (block && block.lineWidth > block.width || problem.kind === "indentation") {
    if (position !== engine.excused)
      report(engine, { ...problem, edits: [] });
    const { lineWidth: width } = block;
    engine.block = width > block.width ? { ...block, width, outer: block, ignored: true } : { ...block, width };
    return mark(engine);
  }
  const isPending = block?.lineWidth !== block?.width;
  if (isNew && !isPending && (yield* searchAndEdit(engine, problem)))
    return;
  if (isNew)
    report(engine, { ...problem, edits: [] });
  yield* escape_(engine, !isNew && !isPending && position < endOf(engine.input));
}
function* searchAndEdit(engine, problem) {
  const { input, position } = engine;
  const budget = Math.min(SEARCH_STEPS, FIRST_STEPS + STEPS_PER_CHARACTER * position - engine.searched);
  if (budget <= 0)
    return false;
  yield* readPast(engine, position + HORIZON);
  const stage = openStage(engine, Math.max(position - LOOK_BACK, 0), position + HORIZON);
  const [depth, draft] = earliestDraft(engine, stage);
  const previous = entryBefore(engine, stage, depth, draft.rest);
  const beforeWord = previous?.isToken ? previous.draft : undefined;
  const found = searchRepair(stage, draft, beforeWord, problem, budget);
  engine.searched += found && found.reach > position + FAR ? stage.steps / DISCOUNT : stage.steps;
  if (!found)
    return false;
  const { edits, origin } = found;
  report(engine, { ...problem, edits: withMarkMovedBack(stage, edits, origin, previous?.end ?? origin) });
  const kept = origin < draft.rest ? previous.depth : depth;
  if (kept < engine.depth) {
    cut(engine, kept);
    moveWindow(input, engine.position = origin);
    engine.skipEnd = 0;
  }
  let growth = 0;
  for (const { start, end, text } of found.changes) {
    splice(engine, start + growth, end + growth, text);
    growth += text.length - (end - start);
  }
  engine.repairedTo = Math.max(position, found.draft.rest) + growth;
  engine.foresight = undefined;
  mark(engine);
  return true;
}
function earliestDraft(engine, stage) {
  const { tables, states, starts, depth, state, position, block } = engine;
  const { anchors } = tables.repair;
  const earliest = Math.max(position - LOOK_BACK + 1, engine.repairedTo, block?.lineStart ?? 0);
  let best = [depth, draftOf(engine, depth, [state], block, position)];
  rehearse(stage, best[1], Infinity);
  const failing = stage.engine.state;
  for (let slot = depth - 1; slot >= engine.bottom && depth - slot <= LOOK_BACK; slot--) {
    if (!anchors[states[slot]])
      continue;
    if (starts[slot] < earliest)
      break;
    const draft = draftOf(engine, slot, [states[slot]], block, starts[slot]);
    if (rehearse(stage, draft, Infinity).position !== position || stage.hasActed)
      break;
    if (stage.engine.state !== failing)
      break;
    best = [slot, draft];
  }
  return best;
}
function entryBefore(engine, stage, depth, position) {
  const { tables, states, starts, block } = engine;
  let slot = depth - 1;
  const lowest = Math.max(engine.bottom, depth - LOOK_BACK);
  while (slot >= lowest && !(tables.repair.anchors[states[slot]] && starts[slot] < position))
    slot--;
  const start = starts[slot];
  if (slot < lowest || start < Math.max(stage.base, engine.repairedTo, block?.lineStart ?? 0))
    return undefined;
  let [end, count] = [start, 0];
  for (let next; (next = tokenAt(stage, end, true))[0] < position; count++)
    end = next[1];
  if (end > position)
    return undefined;
  return { depth: slot, draft: draftOf(engine, slot, [states[slot]], block, start), end, isToken: count === 1 };
}
function withMarkMovedBack(stage, edits, origin, gap) {
  const [first, ...others] = edits;
  const { indentation } = stage.engine.tables;
  const isMark = first.start === origin && first.end === origin && /^[)\\]},;]$/.test(first.text);
  const crossesLine = indentation && /[\\n\\r]/.test(stage.text.slice(gap - stage.base, origin - stage.base));
  return isMark && gap < origin && !crossesLine ? [{ ...first, start: gap, end: gap }, ...others] : edits;
}
function replaceFailed(engine) {
  const { tables, depth, failing: rule } = engine;
  const start = engine.starts[depth];
  cut(engine, depth);
  const token = firstLegal(tables, engine.state, rule);
  const state = gotoAt(tables, engine.state, token);
  if (tables.repair.leftRecursive[rule])
    push(engine, state);
  else
    derive(engine, token, state);
  engine.starts[depth] = start;
  mark(engine);
}
const MOST_NULLS = 32;
function* resynchronize(engine, first) {
  if (!first)
    throw engine.failure;
  backtrack(engine);
  report(engine, first);
  engine.muted = true;
  let resynch = listCandidates(engine);
  for (;;) {
    let lowest = yield* seek(engine, resynch);
    let lowestShifted = lowest;
    for (let event;;) {
      const { depth, state } = engine;
      const overwritten = engine.states[depth];
      if ((event = step(engine)) === "accept")
        return;
      if (event === "error")
        break;
      if (event === "wait")
        yield;
      if (engine.depth > depth && depth < resynch.intact && overwritten !== state)
        resynch.intact = depth;
      if (event === "reduce")
        lowest = Math.min(lowest, engine.depth - 1);
      if (event === "shift")
        lowestShifted = lowest;
    }
    const stack = markedStack(engine);
    backtrack(engine);
    if (resynch.resumed > 0 && lowestShifted >= resynch.resumed && engine.depth > resynch.resumed) {
      cut(engine, resynch.resumed);
      resynch.seeker = engine.state;
    }
    else {
      report(engine, yield* syntaxError(engine, stack));
      resynch = listCandidates(engine);
    }
  }
}
function listCandidates({ tables, states, depth: top, state: current }) {
  const { frameTokens, frameDepths } = tables.recovery;
  const candidates = [{ depth: top, state: current }];
  let [depth, state] = [top, current];
  while (depth > 0 && candidates.length < MOST_CANDIDATES) {
    const floor = Math.max(depth - DEEPEST_TRIAL, 0);
    while (depth > floor && !frameTokens[state])
      state = states[--depth];
    let token = depth < frameDepths[state] ? 0 : frameTokens[state];
    depth -= frameDepths[state];
    while (token > 0) {
      state = gotoAt(tables, states[depth], token);
      const rule = ~tables.defaults[state];
      if (readsInput(tables, state) || rule === 0 || tables.ruleLengths[rule] === 0)
        break;
      depth -= tables.ruleLengths[rule] - 1;
      token = depth < floor ? 0 : firstLegal(tables, states[depth], rule);
    }
    if (token === 0) {
      state = 0;
      break;
    }
    if (candidates.some((other) => other.depth === depth + 1 && other.state === state))
      state = states[depth];
    else
      candidates.push({ depth: ++depth, state });
  }
  return { candidates, seeker: state, intact: top, resumed: 0 };
}
function suits(engine, { depth, state }, terminal) {
  const { tables } = engine;
  for (const stack = { depth, top: [state] }; stack.top.length <= MOST_NULLS && depth - stack.depth <= DEEPEST_TRIAL;) {
    const [action = ERROR_] = actionsAt(tables, topOf(stack), terminal);
    if (action >= ACCEPT)
      return action > ERROR_;
    if (tables.ruleLengths[~action] > 0 && readsInput(tables, topOf(stack)))
      break;
    reduceCopy(engine, stack, ~action);
  }
  return false;
}
function* seek(engine, resynch) {
  const { tables } = engine;
  const { candidates, seeker, intact } = resynch;
  const look = () => lookahead(engine, seeker, engine);
  const choose = (terminal) => candidates.findIndex((each) => each.depth <= Math.min(engine.depth, intact) && suits(engine, each, terminal));
  for (let passedLexeme = false;;) {
    let terminal = yield* whenRead(engine, look);
    const { length } = engine;
    if (isAtEnd(engine))
      throw engine.failure;
    let choice = choose(terminal);
    if (choice < 0) {
      if ((yield* discardToken(engine)) > 1)
        passedLexeme = true;
      continue;
    }
    advance(engine, engine, terminal, length);
    const next = yield* whenRead(engine, look);
    const inner = passedLexeme && actionAt(tables, tables.scanner.start + 1, next) > 0 ? -1 : choose(next);
    if (inner >= 0 && inner < choice) {
      advance(engine, engine, next, engine.length);
      [terminal, choice] = [next, inner];
    }
    goOn(engine, resynch, candidates[choice], terminal);
    return candidates[choice].depth;
  }
}
function goOn(engine, resynch, { depth, state }, terminal) {
  const { tables, states } = engine;
  const before = states.slice(depth, resynch.intact);
  cut(engine, depth, state);
  let action;
  while ((action = actionsAt(tables, engine.state, terminal)[0]) < ERROR_)
    reduce(engine, ~action);
  push(engine, action);
  const changed = before.findIndex((old, index) => states[depth + index] !== old);
  if (changed >= 0)
    resynch.intact = depth + changed;
  engine.host.observe?.("shift", terminal);
  reduceUnread(engine, false);
  mark(engine);
  if (resynch.resumed === 0 || resynch.resumed >= engine.depth)
    resynch.resumed = engine.depth - 1;
}
function decision(state, time, rank) {
  return { rank, state, time, size: 1, left: undefined, right: undefined };
}
function joinDecisions(left, right) {
  if (!left || !right)
    return left ?? right;
  return { rank: left.rank, state: 0, time: 0, size: left.size + right.size, left, right };
}
function winsTie(first, second) {
  if (!first || !second)
    return !first && second !== undefined;
  for (const [own, other] = [[first], [second]]; own.length > 0 && other.length > 0;) {
    const [mine, theirs] = [own.pop(), other.pop()];
    if (mine.rank !== theirs.rank)
      return mine.rank < theirs.rank;
    if (mine === theirs || mine.size + theirs.size === 2)
      continue;
    if (mine.size >= theirs.size)
      own.push(mine.right, mine.left);
    else
      own.push(mine);
    if (mine.size >= theirs.size)
      other.push(theirs);
    else
      other.push(theirs.right, theirs.left);
  }
  return first.size < second.size;
}
function agreedRanks(ropes) {
  const ranks = new Map();
  const seen = new Set(ropes);
  for (const rope of seen) {
    if (rope?.left)
      seen.add(rope.left).add(rope.right);
    else if (rope) {
      const byState = ranks.get(rope.time) ?? new Map();
      ranks.set(rope.time, byState.set(rope.state, (byState.get(rope.state) ?? rope.rank) === rope.rank ? rope.rank : -1));
    }
  }
  return ranks;
}
const MOST_PATHS = 64;
function createVertex(state, height, kind, level) {
  return {
    state,
    depth: kind === "real" ? height : -1,
    height,
    plain: kind !== "shared",
    chained: undefined,
    level,
    edges: [],
    above: undefined,
    aboveIn: undefined,
    waiting: undefined,
    lowest: 1e9,
    highest: -1,
  };
}
function realVertex({ engine, real, watcher }, depth) {
  const distance = engine.depth - depth;
  if (distance > 0)
    watcher.entry(distance);
  return real[distance] ??= createVertex(engine.states[depth], depth, "real");
}
function createLevel({ position, empties, block }, time) {
  return { position, empties, block, time, vertices: [], shifted: 0, done: 0 };
}
function createGraph(engine, watcher) {
  const top = createVertex(engine.state, engine.depth, "real");
  const first = createLevel(engine, timeOf(engine));
  first.vertices.push(top);
  return { engine, levels: [first], real: [top], reductions: [], steps: 0, watcher };
}
function advanceLevel(graph) {
  const { engine, reductions } = graph;
  const { tables, input } = engine;
  const level = graph.levels[0];
  engine.starved = false;
  for (const { vertices } = level; level.done < vertices.length && graph.steps <= tables.maxLookAhead; level.done++) {
    const vertex = vertices[level.done];
    graph.watcher.state(vertex.state, level.position);
    const choices = choicesAt(engine, vertex.state, level);
    const isEnd = level.position >= endOf(input);
    if (isEnd && !input.ended && choices.some(({ action }) => action === ACCEPT))
      starve(engine);
    if (engine.starved)
      return;
    for (let rank = 0; rank < choices.length; rank++) {
      const { action, terminal, length } = choices[rank];
      const decisions = choices.length > 1 ? decision(vertex.state, level.time, rank) : undefined;
      if (action < ACCEPT)
        schedule(graph, { vertex, rule: ~action, pops: tables.ruleLengths[~action], decisions });
      else if (action > ERROR_ || isEnd) {
        const next = levelAfter(graph, level, action === ACCEPT ? undefined : terminal, length);
        link(graph, next, action, vertex, decisions);
        next.shifted = next.vertices.length;
      }
    }
    while (reductions.length > 0 && graph.steps <= tables.maxLookAhead)
      pop(graph, level, reductions.pop());
  }
  graph.levels.shift();
  for (let changed = true; changed;)
    changed = level.vertices.filter(noteRanks).length > 0;
  for (const { vertices } of graph.levels) {
    for (const vertex of vertices) {
      chainBelow(graph, level, vertex);
      noteRanks(vertex);
    }
  }
  for (const vertex of level.vertices)
    vertex.level = vertex.waiting = undefined;
}
function chainBelow(graph, level, top) {
  const paths = top.edges.map(({ below, decisions }) => ({ below, decisions, states: [] }));
  for (const { below, decisions, states } of paths) {
    if (below.level !== level)
      continue;
    if (paths.length + below.edges.length > MOST_PATHS + 2 * graph.engine.depth)
      return;
    for (const edge of below.edges) {
      paths.push({
        below: edge.below,
        decisions: joinDecisions(edge.decisions, decisions),
        states: [below.state, ...states],
      });
    }
  }
  const edges = new Map();
  for (const { below: base, decisions, states } of paths) {
    if (base.level === level)
      continue;
    const below = states.reduce((vertex, state) => chain(graph, vertex, state), base);
    const edge = edges.get(below);
    if (!edge || winsTie(decisions, edge.decisions))
      edges.set(below, { top, below, decisions });
  }
  top.edges = [...edges.values()];
}
function chain(graph, below, state) {
  const real = below.depth >= 0 && below.depth < graph.engine.depth ? realVertex(graph, below.depth + 1) : undefined;
  let top = real?.state === state ? real : below.chained?.find((vertex) => vertex.state === state);
  if (top)
    return top;
  (below.chained ??= []).push(top = createVertex(state, below.height + 1, below.plain ? "plain" : "shared"));
  top.edges.push({ top, below, decisions: undefined });
  top.lowest = below.lowest;
  top.highest = below.highest;
  return top;
}
function lowestVia({ below, decisions }) {
  return below.plain ? decisions.rank : below.lowest;
}
function noteRanks(vertex) {
  let [lowest, highest] = [1e9, -1];
  for (const edge of vertex.edges) {
    lowest = Math.min(lowest, lowestVia(edge));
    highest = Math.max(highest, edge.below.plain ? edge.decisions.rank : edge.below.highest);
  }
  const changed = lowest !== vertex.lowest || highest !== vertex.highest;
  vertex.lowest = lowest;
  vertex.highest = highest;
  return changed;
}
function isSameBlock(left, right) {
  if (left?.lineWidth !== right?.lineWidth)
    return false;
  while (left !== right && left?.width === right?.width)
    [left, right] = [left.outer, right.outer];
  return left === right;
}
function levelAfter({ engine, levels }, from, terminal, length) {
  const cursor = { position: from.position, empties: from.empties, block: from.block };
  if (terminal !== undefined)
    advance(engine, cursor, terminal, length);
  const time = terminal === undefined ? Infinity : timeOf(cursor);
  let index = 1;
  for (; index < levels.length && levels[index].time <= time; index++) {
    if (levels[index].time === time && isSameBlock(levels[index].block, cursor.block))
      return levels[index];
  }
  levels.splice(index, 0, createLevel(cursor, time));
  return levels[index];
}
function schedule({ reductions }, reduction) {
  let index = reductions.length;
  for (; index > 0 && reductions[index - 1].vertex.height > reduction.vertex.height; index--) {
    reductions[index] = reductions[index - 1];
  }
  reductions[index] = reduction;
}
function pop(graph, level, reduction) {
  const { engine } = graph;
  const { vertex, rule, pops, decisions, edge, edgeDecisions } = reduction;
  if (edge?.decisions !== edgeDecisions)
    return;
  graph.steps++;
  if (pops > 0 && vertex.depth < 0) {
    if (vertex.level)
      (vertex.waiting ??= []).push(reduction);
    for (let index = vertex.edges.length; index-- > 0;)
      schedule(graph, through(vertex.edges[index], reduction));
    return;
  }
  const below = pops === 0 ? vertex : realVertex(graph, vertex.depth - pops);
  for (const token of leftSidesOf(engine.tables, rule)) {
    const state = gotoAt(engine.tables, below.state, token);
    if (state > 0)
      link(graph, level, state, below, decisions);
  }
}
function through(edge, { rule, pops, decisions }) {
  const { below: vertex, decisions: edgeDecisions } = edge;
  return { vertex, rule, pops: pops - 1, decisions: joinDecisions(edgeDecisions, decisions), edge, edgeDecisions };
}
function link(graph, level, state, below, decisions) {
  graph.steps++;
  let top = level.vertices.find((vertex) => vertex.state === state && vertex.depth < 0);
  if (!top)
    level.vertices.push(top = createVertex(state, below.height + 1, "shared", level));
  const isReduction = level === graph.levels[0];
  if (isReduction && below.aboveIn !== level)
    [below.above, below.aboveIn] = [[], level];
  let edge = isReduction ? below.above.find((each) => each.top === top) : undefined;
  if (edge && !winsTie(decisions, edge.decisions))
    return;
  if (edge)
    edge.decisions = decisions;
  else {
    top.edges.push(edge = { top, below, decisions });
    if (isReduction)
      below.above.push(edge);
  }
  for (const reduction of top.waiting ?? [])
    schedule(graph, through(edge, reduction));
}
const COLUMN_PROBE = -1;
const KEYWORD_PROBE = -2;
const NO_PROBE = -3;
const MOST_PREDICTIONS = 100_000;
const MOST_ENTRIES = 64;
const MOST_STEPS = 1000;
const LONG_WALK = 64;
function createPredictor() {
  return { roots: [], byReadings: new Map(), size: 0 };
}
function widthAndColumn({ tables, input }, position) {
  const code = input.text.codePointAt(position - input.base);
  if (code < 256)
    return tables.columns[code];
  return columnAt(tables, input, position, code) + (code > 0xffff ? tables.terminals.length : 0);
}
function keywordAt({ tables, input }, position, column) {
  const { length } = tables.terminals;
  return keywordAfter(tables, column % length, input.text, position - input.base + (column < length ? 1 : 2));
}
function predict(engine, { roots }) {
  const { states, depth, input, block, tables: { columns } } = engine;
  const { text, base } = input;
  if (block?.lineWidth !== block?.width)
    return undefined;
  let { position } = engine;
  const longest = position + LONG_WALK < engine.walkedTo ? LONG_WALK : engine.tables.maxLookAhead / MOST_STEPS - 1;
  const limit = Math.min(input.limit, position + longest);
  let column = 0;
  for (let node = roots[engine.state]; node;) {
    const { probe, next } = node;
    if (probe === COLUMN_PROBE) {
      if ((position += node.advance) >= limit)
        break;
      const code = text.charCodeAt(position - base);
      node = next[column = code < 256 ? columns[code] : widthAndColumn(engine, position)];
    }
    else if (probe >= 0)
      node = next[states[depth - probe]];
    else if (probe === KEYWORD_PROBE)
      node = next[keywordAt(engine, position, column)];
    else {
      if (position > engine.walkedTo)
        engine.walkedTo = position;
      return node.choice;
    }
  }
  return undefined;
}
function openTrail({ state, block }, predictor) {
  const slots = block?.lineWidth === block?.width ? predictor.roots : undefined;
  return { predictor, slots, index: state, probes: new Set(), steps: 0 };
}
function prediction({ predictor }, probe, advance, choice) {
  predictor.size++;
  return { probe, advance, next: [], choice };
}
function pass(trail, seen, create) {
  const { slots, index, predictor } = trail;
  const node = slots && (slots[index] ?? (predictor.size < MOST_PREDICTIONS ? slots[index] = create() : undefined));
  trail.slots = node && node.probe !== NO_PROBE ? node.next : undefined;
  trail.index = seen;
}
function closeTrail(trail, choice) {
  pass(trail, 0, () => prediction(trail, NO_PROBE, 0, choice));
}
function noteLevel(trail, graph, before) {
  if (!trail.slots)
    return;
  const { engine, levels, steps } = graph;
  const { tables, input } = engine;
  const { position } = levels[0];
  if (position >= input.limit)
    return void (trail.slots = undefined);
  const newline = tables.indentation?.newline;
  const sawLayout = before !== levels[0] && newline !== undefined &&
    /[\\n\\r]/.test(input.text.charAt(before.position - input.base)) &&
    before.vertices.some(({ state }) => isListed(tables, state, newline));
  if (sawLayout || steps - trail.steps > MOST_STEPS)
    return closeTrail(trail);
  trail.steps = steps;
  trail.probes.clear();
  const column = widthAndColumn(engine, position);
  pass(trail, column, () => {
    const readings = readingsOf(graph, before.position);
    if (readings === undefined)
      return prediction(trail, NO_PROBE, 0);
    const { byReadings } = trail.predictor;
    const key = \`\${engine.state} \${trail.slots === trail.predictor.roots || firstLook(engine)} \${readings}\`;
    if (!byReadings.has(key))
      byReadings.set(key, prediction(trail, COLUMN_PROBE, position - before.position));
    return byReadings.get(key);
  });
  if (holds(tables.eofTerminals, tables.terminals[column % tables.terminals.length]))
    closeTrail(trail);
}
function firstLook(engine) {
  const column = widthAndColumn(engine, engine.position);
  const { keywords, terminals } = engine.tables;
  return \`\${column} \${keywords?.firsts[column % terminals.length] && keywordAt(engine, engine.position, column)}\`;
}
function noteState(trail, engine, state, position) {
  const { tables } = engine;
  if (!trail.slots || trail.probes.has(KEYWORD_PROBE))
    return;
  const column = widthAndColumn(engine, position);
  const first = tables.keywords?.firsts[column % tables.terminals.length];
  if (!first || !listsKeywordFrom(tables, state, first))
    return;
  trail.probes.add(KEYWORD_PROBE);
  pass(trail, keywordAt(engine, position, column), () => prediction(trail, KEYWORD_PROBE, 0));
}
function noteEntry(trail, { states, depth }, distance) {
  if (!trail.slots || trail.probes.has(distance))
    return;
  trail.probes.add(distance);
  pass(trail, states[depth - distance], () => prediction(trail, distance, 0));
}
function readingsOf({ engine, levels }, from) {
  const numbers = new Map();
  const numberOf = (vertex) => numbers.get(vertex) ?? numbers.set(vertex, numbers.size).size - 1;
  let text = levels.map(({ position, vertices }) => \`\${position - from}:\${vertices.map(numberOf)}\`).join(" ");
  let entries = 0;
  for (const { state, depth, edges } of numbers.keys()) {
    if ((entries += edges.length) > MOST_ENTRIES)
      return undefined;
    const below = edges.map((edge) => \`\${numberOf(edge.below)}\${edge.below.plain ? \`#\${edge.decisions?.rank}\` : ""}\`);
    text += \`;\${state}\${depth < 0 ? \`>\${below}\` : \`@\${engine.depth - depth}\`}\`;
  }
  return text;
}
const NO_CHOICE = { action: ERROR_, terminal: 0, length: 0, rank: 0 };
const MOST_READINGS = 64;
function createDecider() {
  const predictor = createPredictor();
  return (engine) => {
    if (!engine.trial) {
      const known = engine.foresight && rememberedRank(engine, engine.foresight);
      const predicted = known === undefined ? predict(engine, predictor) : undefined;
      if (predicted?.terminal === engine.tables.indentation?.newline && predicted) {
        return { ...predicted, length: engine.length };
      }
      if (predicted)
        return predicted;
      const choices = choicesAt(engine, engine.state, engine);
      if (known !== undefined || choices.length <= 1)
        return choices[known ?? 0] ?? NO_CHOICE;
      engine.trial = runTrial(engine, choices, openTrail(engine, predictor));
    }
    const { done, value: choice } = engine.trial.next();
    if (done)
      engine.trial = undefined;
    return choice;
  };
}
function rememberedRank(engine, { ranks, horizon }) {
  const time = timeOf(engine);
  if (horizon < time)
    engine.foresight = undefined;
  const rank = ranks.get(time)?.get(engine.state);
  return rank === -1 ? undefined : rank;
}
function* runTrial(engine, choices, trail) {
  const { input, position, tables } = engine;
  const graph = createGraph(engine, {
    state: (state, at) => noteState(trail, engine, state, at),
    entry: (distance) => noteEntry(trail, engine, distance),
  });
  const { levels } = graph;
  let level = levels[0];
  let survivors;
  do {
    noteLevel(trail, graph, level);
    level = levels[0];
    for (advanceLevel(graph); engine.starved; advanceLevel(graph)) {
      moveWindow(input, level.position);
      trail.slots = undefined;
      yield;
    }
    if (graph.steps > tables.maxLookAhead)
      throw report(engine, { kind: "look ahead", position });
    survivors = levels.flatMap(({ vertices }) => vertices);
  } while (levels[0] && levels[0].time < Infinity && survivors.some((each) => each.highest !== lowestOf(survivors)));
  if (input.base > position)
    moveWindow(input, position);
  if (survivors.length > 0) {
    remember(engine, levels[levels.length - 1].time, ropesUnder(survivors));
    const choice = choices[lowestOf(survivors)];
    closeTrail(trail, choice);
    return choice;
  }
  const farthest = level.vertices.slice(0, level.shifted);
  if (farthest.length === 0)
    return NO_CHOICE;
  const best = bestReading(farthest);
  const earlier = engine.foresight?.horizon === level.time ? engine.foresight.expected : undefined;
  remember(engine, level.time, [best]);
  engine.foresight.expected = earlier ?? expectedBy(engine, farthest.flatMap(stacksUnder), level.position);
  return choices[best.rank];
}
function lowestOf(vertices) {
  return vertices.reduce((least, { lowest }) => Math.min(least, lowest), Infinity);
}
function remember(engine, horizon, ropes) {
  const foresight = engine.foresight ??= { ranks: new Map(), horizon, expected: undefined };
  if (horizon > foresight.horizon)
    Object.assign(foresight, { horizon, expected: undefined });
  for (const [time, ranks] of agreedRanks(ropes)) {
    const known = foresight.ranks.get(time);
    foresight.ranks.set(time, known ? new Map([...known, ...ranks]) : ranks);
  }
}
function ropesUnder(tops) {
  const ropes = [];
  const vertices = new Set(tops);
  for (const { edges } of vertices) {
    for (const { below, decisions } of edges) {
      vertices.add(below);
      ropes.push(decisions);
    }
  }
  return ropes;
}
function bestReading(tops) {
  const best = new Map();
  const better = (first, second) => winsTie(second, first) ? second : first;
  const opened = new Set();
  for (const pending = [...tops]; pending.length > 0;) {
    const vertex = pending[pending.length - 1];
    if (!opened.has(vertex)) {
      opened.add(vertex);
      for (const { below } of vertex.edges)
        if (!below.plain && !opened.has(below))
          pending.push(below);
      continue;
    }
    pending.pop();
    const ways = vertex.edges.filter(({ below }) => below.plain || best.has(below))
      .map(({ below, decisions }) => joinDecisions(best.get(below), decisions));
    if (ways.length > 0)
      best.set(vertex, ways.reduce(better));
  }
  return tops.map((top) => best.get(top)).reduce(better);
}
function pathFrom(top, number) {
  const path = [];
  for (let vertex = top, rest = number; vertex.depth < 0; vertex = path[path.length - 1].below) {
    path.push(vertex.edges[rest % vertex.edges.length]);
    rest = Math.floor(rest / vertex.edges.length);
  }
  return path;
}
function stacksUnder(top) {
  const stacks = new Map();
  for (let number = 0; number < MOST_READINGS; number++) {
    const path = pathFrom(top, number).reverse();
    const stack = { depth: path[0].below.depth, top: [path[0].below.state, ...path.map((edge) => edge.top.state)] };
    stacks.set(\`\${stack.depth} \${stack.top}\`, stack);
    if (path.every((edge) => edge.top.edges.length === 1))
      break;
  }
  return [...stacks.values()];
}
function mapCodes(ranges, low, high) {
  const direct = Array.from({ length: high - low + 1 }, (_, index) => terminalOfCode(ranges, low + index));
  const starts = [];
  const values = [];
  for (const range of ranges.filter((entry) => entry.low < low || entry.high > high)) {
    if (starts.at(-1) === range.low)
      values[values.length - 1] = range.terminal;
    else {
      starts.push(range.low);
      values.push(range.terminal);
    }
    starts.push(range.high + 1);
    values.push(0);
  }
  return { low, direct, starts, values };
}
function boundariesOf(set) {
  return set.flatMap(([low, high]) => [low, high + 1]);
}
function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group === undefined)
      groups.set(key, [item]);
    else
      group.push(item);
  }
  return groups;
}
const LAST_CASED_CODE = 0x1e943;
function foldCase(code, settings) {
  if (settings.caseSensitive)
    return code;
  if (code < 0x80)
    return code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
  if (!settings.unicode) {
    return settings.isoLatin1 && code >= 0xe0 && code <= 0xfe && code !== 0xf7 ? code - 0x20 : code;
  }
  if (code > LAST_CASED_CODE)
    return code;
  const lower = String.fromCodePoint(code).toLowerCase();
  const upper = onlyCode(lower.toUpperCase()) ?? onlyCode(lower) ?? code;
  return upper < 0x80 ? code : upper;
}
function onlyCode(text) {
  const code = text.codePointAt(0);
  return text.length === (code > 0xffff ? 2 : 1) ? code : undefined;
}
function caseCloser(settings) {
  if (settings.caseSensitive)
    return (set) => set;
  const ascii = caseGroups(0, 0x7f, settings);
  let others;
  return (set) => {
    const beyondAscii = set.length > 0 && set.at(-1)[1] > 0x7f;
    if (beyondAscii)
      others ??= caseGroups(0x80, settings.unicode ? LAST_CASED_CODE : 0xff, settings);
    const groups = beyondAscii ? [...ascii, ...others] : ascii;
    const touched = groups.filter((group) => group.some((code) => contains(set, code)));
    return setOf([...set, ...touched.flat().map((code) => [code, code])]);
  };
}
function caseGroups(low, high, settings) {
  const groups = new Map();
  for (let code = low; code <= high; code++) {
    const folded = foldCase(code, settings);
    if (folded !== code)
      groups.set(folded, [...groups.get(folded) ?? [folded], code]);
  }
  return [...groups.values()];
}
function caseVariants(grammar) {
  const close = caseCloser(grammar.settings);
  const known = new Map();
  return (code) => {
    if (!known.has(code)) {
      const ranges = close([[code, code]]);
      known.set(code, ranges.flatMap(([low, high]) => Array.from({ length: high - low + 1 }, (_, index) => low + index)));
    }
    return known.get(code);
  };
}
function buildTries({ grammar, states }, foldedInput) {
  const keywords = grammar.terminals.map((token) => grammar.tokens[token].keyword);
  const all = [...keywords.keys()].filter((terminal) => keywords[terminal]);
  const variantsOf = foldedInput ? (code) => [code] : caseVariants(grammar);
  const tries = {
    terminals: [0],
    wordSets: [0],
    firstEdges: [0, 0],
    edgeCodes: [],
    edgeTargets: [],
  };
  const nodes = new Map();
  const nodeOf = (terminals, depth) => {
    if (terminals.length === 0)
      return 0;
    const key = \`\${depth}:\${terminals}\`;
    if (nodes.has(key))
      return nodes.get(key);
    const groups = groupBy(terminals, (terminal) => keywords[terminal].codes.at(depth));
    const [ending = 0] = groups.get(undefined) ?? [];
    const edges = [...groups].flatMap(([code, group]) => {
      if (code === undefined)
        return [];
      const target = nodeOf(group, depth + 1);
      return variantsOf(code).map((variant) => ({ code: variant, target }));
    });
    for (const { code, target } of edges.sort((left, right) => left.code - right.code)) {
      tries.edgeCodes.push(code);
      tries.edgeTargets.push(target);
    }
    tries.firstEdges.push(tries.edgeCodes.length);
    tries.wordSets.push((keywords[ending]?.wordSet ?? -1) + 1);
    nodes.set(key, tries.terminals.push(ending) - 1);
    return nodes.get(key);
  };
  const roots = states.map(({ terminals }) => all.length === 0 ? 0 : nodeOf([...terminals].filter((terminal) => keywords[terminal]), 0));
  const longest = all.reduce((most, terminal) => Math.max(most, keywords[terminal].codes.length), 0);
  return { ...tries, roots, rootOfAll: nodeOf(all, 0), longest };
}
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
function buildColumns(grammar) {
  const variantsOf = caseVariants(grammar);
  const terminals = [...grammar.terminals.keys()];
  const columnsByCode = new Map();
  const moved = [];
  const columnOf = (code) => {
    if (!columnsByCode.has(code)) {
      const column = terminals.push(terminalOfCode(grammar.characterMap, code)) - 1;
      columnsByCode.set(code, column);
      for (const variant of variantsOf(code))
        moved.push({ low: variant, high: variant, terminal: column });
    }
    return columnsByCode.get(code);
  };
  const firstColumns = grammar.terminals.map((token) => {
    const code = grammar.tokens[token].keyword?.codes[0];
    return code === undefined ? -1 : columnOf(code);
  });
  const lineEnds = grammar.indentation ? [columnOf(LINE_FEED), columnOf(CARRIAGE_RETURN), ...grammar.eofTerminals] : [];
  const holes = setOf(moved.map(({ low, high }) => [low, high]));
  const kept = grammar.characterMap.flatMap(({ low, high, terminal }) => difference([[low, high]], holes).map(([from, to]) => ({ low: from, high: to, terminal })));
  return {
    terminals,
    firstColumns,
    lineEnds,
    characterMap: [...kept, ...moved].sort((left, right) => left.low - right.low),
  };
}
function shortcut({ grammar, states }, effects, from, target) {
  let state = target;
  while (!states[state].reads) {
    const rule = ~states[state].defaultAction;
    const { left, right } = grammar.rules[rule];
    if (rule === 0 || right.length !== 1 || effects.acts(rule))
      break;
    state = targetOf(states[from], left[0]);
  }
  return state;
}
function expectationsOf({ grammar, items, states }) {
  const { tokens, rules, skips } = grammar;
  const errorToken = grammar.error === undefined ? -1 : grammar.terminals[grammar.error];
  const isSeparator = (token) => [",", ";"].includes(literalOf(grammar, token));
  const starters = [];
  const isNullable = (token) => tokens[token].nullable;
  const nextOf = (item) => {
    const rule = items.rule[item];
    return rules[rule].written?.[item - items.first[rule]] ?? items.next[item];
  };
  const isExtension = (item) => {
    const { left: [left], right: [first] } = rules[items.rule[item]];
    if (item - items.first[items.rule[item]] !== 1 || tokens[first].terminal >= 0)
      return false;
    return (starters[first] ??= startersOf(grammar, first)).has(left) ||
      tokens[left].rules.some((rule) => rules[rule].right[0] === first && rules[rule].right.slice(1).every(isNullable));
  };
  const unitsOf = (kernel, flags) => {
    const units = [];
    const expected = new Set(kernel.map(nextOf));
    for (const index of expected) {
      if (index < 0 || skips.includes(index) || index === errorToken)
        continue;
      const { inner, terminal, kind, lexeme, description, hidden, disregarded, rules: own } = tokens[index];
      if (disregarded && flags & INSIDE)
        continue;
      if (inner !== undefined)
        expected.add(inner);
      else if (terminal >= 0 || kind === "set" || lexeme || disregarded || (description !== undefined && !hidden)) {
        const marks = (isSeparator(index) ? flags & INSIDE : flags) + (description === undefined ? 0 : DESCRIBED);
        if (!hidden && kind !== "special")
          units.push(8 * index + marks);
      }
      else
        for (const rule of own)
          expected.add(nextOf(items.first[rule]));
    }
    return units;
  };
  return (state) => {
    const { kernel, reads } = states[state];
    if (!reads)
      return [];
    const flagsOf = (item) => rules[items.rule[item]].lexical ? INSIDE : state > 0 && isExtension(item) ? EXTENDS : 0;
    return [0, EXTENDS, INSIDE].flatMap((flags) => unitsOf(kernel.filter((item) => flagsOf(item) === flags), flags));
  };
}
function startersOf({ tokens, rules }, token) {
  const starters = new Set([token]);
  for (const starter of starters) {
    for (const rule of tokens[starter].rules) {
      for (const element of rules[rule].right) {
        starters.add(element);
        if (!tokens[element].nullable)
          break;
      }
    }
  }
  return starters;
}
function firstTerminals(grammar, token) {
  const terminals = [...startersOf(grammar, token)].map((starter) => grammar.tokens[starter].terminal);
  return terminals.filter((terminal) => terminal >= 0).sort((left, right) => left - right);
}
function closureOf(grammar, items, kernel) {
  const closure = new Set(kernel);
  const predicted = new Set();
  for (const item of closure) {
    const token = items.next[item];
    if (token < 0 || predicted.has(token))
      continue;
    predicted.add(token);
    for (const rule of grammar.tokens[token].rules)
      closure.add(items.first[rule]);
  }
  return [...closure];
}
function predecessorsOf({ states }) {
  const predecessors = states.map(() => []);
  states.forEach(({ shifts, gotos }, state) => {
    for (const { targets } of [shifts, gotos]) {
      for (let index = 0; index < targets.length; index++)
        predecessors[targets[index]].push(state);
    }
  });
  return predecessors;
}
function statesBelow(predecessors, state, depth) {
  let layer = [state];
  for (let step = 0; step < depth; step++)
    layer = [...new Set(layer.flatMap((above) => predecessors[above]))];
  return layer;
}
function framesOf(automaton) {
  const { grammar, items, states } = automaton;
  const predecessors = predecessorsOf(automaton);
  const known = new Map();
  const depthOf = (item) => item - items.first[items.rule[item]];
  const leftOf = (item) => grammar.rules[items.rule[item]].left;
  const isNamed = (index) => {
    const { name, hidden, kind } = grammar.tokens[index];
    return name !== undefined && !hidden && kind !== "padded";
  };
  const predictionsOf = (state) => {
    if (known.has(state))
      return known.get(state);
    const predictions = new Map();
    for (const item of closureOf(grammar, items, states[state].kernel)) {
      const token = items.next[item];
      if (!predictions.has(token))
        predictions.set(token, []);
      if (depthOf(item) === 0)
        predictions.get(token).push(leftOf(item)[0]);
    }
    known.set(state, predictions);
    return predictions;
  };
  const enclosing = (tokens, predictions) => {
    const open = new Set(tokens.filter((token) => predictions.has(token)));
    const [only] = open;
    if (open.size === 1 && isNamed(only))
      return only;
    const passed = new Set();
    for (const [token, parents] of [...predictions].reverse()) {
      passed.add(token);
      if (!open.has(token))
        continue;
      if (open.size === 1 && isNamed(token))
        return token;
      open.delete(token);
      for (const parent of parents)
        if (!passed.has(parent))
          open.add(parent);
    }
    return undefined;
  };
  return states.map(({ kernel, reads }, state) => {
    const unfinished = [...kernel].filter((item) => items.next[item] >= 0);
    if (state === 0 || !reads || unfinished.length === 0)
      return undefined;
    const depth = unfinished.reduce((least, item) => Math.min(least, depthOf(item)), Infinity);
    const tokens = unfinished.filter((item) => depthOf(item) === depth).flatMap(leftOf);
    const [token, ...others] = statesBelow(predecessors, state, depth).map((origin) => enclosing(tokens, predictionsOf(origin)));
    const agreed = token !== undefined && token !== grammar.start && others.every((other) => other === token);
    return agreed ? { token, depth } : undefined;
  });
}
const PATIENCE = 500;
const SHORT_ROW = 8;
function packRows(rows, width) {
  const originals = findOriginals(rows);
  const distinct = originals.filter((original, row) => original === row);
  distinct.sort((left, right) => rows[right].columns.length - rows[left].columns.length);
  const comb = new Comb(width, distinct.reduce((sum, row) => sum + rows[row].columns.length, 0));
  const bases = new Int32Array(rows.length);
  for (const row of distinct)
    bases[row] = comb.place(rows[row]);
  originals.forEach((original, row) => bases[row] = bases[original]);
  return { bases, ...comb.finish() };
}
class Comb {
  #width;
  #checks = new Int32Array(0);
  #values = new Int32Array(0);
  #isBase = new Uint8Array(0);
  #end = 1;
  #highestBase = 0;
  #lastBase = 0;
  #lastSize = -1;
  constructor(width, entries) {
    this.#width = width;
    this.#grow(entries);
  }
  place({ columns, values }) {
    if (Math.max(this.#end, this.#highestBase) + 2 * this.#width + 2 > this.#checks.length) {
      this.#grow(this.#checks.length);
    }
    const base = this.#findBase(columns);
    const checks = this.#checks;
    const packed = this.#values;
    for (let index = 0; index < columns.length; index++) {
      checks[base + columns[index]] = columns[index];
      packed[base + columns[index]] = values[index];
    }
    this.#isBase[base] = 1;
    this.#lastBase = base;
    this.#lastSize = columns.length;
    this.#highestBase = Math.max(this.#highestBase, base);
    this.#end = Math.max(this.#end, base + (columns.length > 0 ? columns[columns.length - 1] : 0) + 1);
    return base;
  }
  finish() {
    const length = this.#highestBase + this.#width;
    return { checks: this.#checks.subarray(0, length), values: this.#values.subarray(0, length) };
  }
  #findBase(columns) {
    const isLong = columns.length > SHORT_ROW;
    const from = isLong || columns.length === this.#lastSize ? this.#lastBase + 1 : 1;
    const base = this.#search(columns, from, isLong ? from + PATIENCE : this.#checks.length);
    return base > 0 ? base : this.#search(columns, Math.max(from, this.#end - this.#width), this.#checks.length);
  }
  #search(columns, from, to) {
    const checks = this.#checks;
    const isBase = this.#isBase;
    const free = this.#width;
    for (let base = from; base < to; base++) {
      if (isBase[base])
        continue;
      let index = 0;
      while (index < columns.length && checks[base + columns[index]] === free)
        index++;
      if (index === columns.length)
        return base;
    }
    return 0;
  }
  #grow(places) {
    const length = Math.ceil(1.5 * places) + 4 * this.#width + 4;
    const [checks, values, isBase] = [new Int32Array(length), new Int32Array(length), new Uint8Array(length)];
    checks.fill(this.#width).set(this.#checks);
    values.set(this.#values);
    isBase.set(this.#isBase);
    [this.#checks, this.#values, this.#isBase] = [checks, values, isBase];
  }
}
function findOriginals(rows) {
  const byHash = new Map();
  const byValues = new Map();
  return rows.map((row, number) => {
    const isLong = row.columns.length > SHORT_ROW;
    const known = isLong ? byValues.get(row.values) : undefined;
    if (known !== undefined && rows[known].columns === row.columns)
      return known;
    let hash = hashOf(row);
    let original = byHash.get(hash);
    while (original !== undefined && !areEqual(row, rows[original]))
      original = byHash.get(++hash);
    if (original === undefined)
      byHash.set(hash, original = number);
    if (isLong)
      byValues.set(row.values, original);
    return original;
  });
}
function hashOf({ columns, values }) {
  let hash = columns.length;
  for (let index = 0; index < columns.length; index++) {
    hash = Math.imul(hash ^ columns[index], 0x01000193) + values[index] & 0x1fffffff;
  }
  return hash;
}
function areEqual(left, right) {
  if (left.columns.length !== right.columns.length)
    return false;
  for (let index = 0; index < left.columns.length; index++) {
    if (left.columns[index] !== right.columns[index] || left.values[index] !== right.values[index])
      return false;
  }
  return true;
}
function packLists(lists) {
  const table = lists.map(() => 0);
  const known = new Map();
  lists.forEach((list, index) => {
    const key = list.join();
    if (!known.has(key)) {
      known.set(key, table.push(list.length) - 1);
      for (const item of list)
        table.push(item);
    }
    table[index] = known.get(key);
  });
  return table;
}
const BLOCK_LENGTH = 1 << 16;
class Pool {
  all = [];
  #hashes = [];
  #slots = new Int32Array(16);
  #buffer = new ArrayBuffer(0);
  #block = new Int32Array(0);
  #used = 0;
  numberOf(values, length) {
    let hash = length;
    for (let index = 0; index < length; index++)
      hash = Math.imul(hash ^ values[index], 0x01000193);
    hash = (hash ^ (hash >>> 15)) & 0x3fffffff;
    const slots = this.#slots;
    let slot = hash & slots.length - 1;
    for (; slots[slot] !== 0; slot = slot + 1 & slots.length - 1) {
      const number = slots[slot] - 1;
      if (this.#hashes[number] === hash && startsWith(values, length, this.all[number]))
        return number;
    }
    slots[slot] = this.#hashes.push(hash);
    if (2 * this.#hashes.length > slots.length)
      this.#grow();
    return this.all.push(this.copy(values, length)) - 1;
  }
  share(values, length) {
    return this.all[this.numberOf(values, length)];
  }
  copy(values, length) {
    if (this.#used + length > this.#block.length) {
      this.#block = new Int32Array(Math.max(length, Math.min(BLOCK_LENGTH, 256 + 2 * this.#block.length)));
      this.#buffer = this.#block.buffer;
      this.#used = 0;
    }
    const block = this.#block;
    const start = this.#used;
    for (let index = 0; index < length; index++)
      block[start + index] = values[index];
    this.#used += length;
    return new Int32Array(this.#buffer, 4 * start, length);
  }
  #grow() {
    const slots = this.#slots = new Int32Array(4 * this.#slots.length);
    for (let number = 0; number < this.#hashes.length; number++) {
      let slot = this.#hashes[number] & slots.length - 1;
      while (slots[slot] !== 0)
        slot = slot + 1 & slots.length - 1;
      slots[slot] = number + 1;
    }
  }
}
function startsWith(values, length, array) {
  if (array.length !== length)
    return false;
  for (let index = 0; index < length; index++)
    if (array[index] !== values[index])
      return false;
  return true;
}
const FEWEST_ENTRIES = 20_000;
const LONG_ROW = 64;
const MOST_DIFFERENT = 1 / 8;
const MOST_TRIED = 16;
function inherit(rows) {
  const lengthOf = (row) => rows[row].columns.length;
  const long = [...rows.keys()].filter((row) => lengthOf(row) >= LONG_ROW);
  const originals = findOriginals(long.map((row) => rows[row])).map((index) => long[index]);
  const distinct = [...new Set(originals)].sort((left, right) => lengthOf(left) - lengthOf(right));
  if (distinct.reduce((sum, row) => sum + lengthOf(row), 0) < FEWEST_ENTRIES)
    return undefined;
  const result = { rows: [...rows], parents: [...rows.keys()] };
  const differ = new Differ(lengthOf(distinct.at(-1)));
  let candidates = [];
  for (const row of distinct) {
    const parent = candidates.find((candidate) => differ.compare(rows[row], rows[candidate])) ?? row;
    if (parent !== row)
      result.rows[row] = differ.difference();
    result.parents[row] = parent;
    candidates = [parent, ...candidates.filter((other) => other !== parent)].slice(0, MOST_TRIED);
  }
  long.forEach((row, index) => {
    result.rows[row] = result.rows[originals[index]];
    result.parents[row] = result.parents[originals[index]];
  });
  return result;
}
class Differ {
  #pool = new Pool();
  #columns;
  #values;
  #count = 0;
  constructor(longest) {
    this.#columns = new Int32Array(longest);
    this.#values = new Int32Array(longest);
  }
  compare({ columns, values }, parent) {
    const most = Math.floor(columns.length * MOST_DIFFERENT);
    let count = 0;
    let matched = 0;
    for (let index = 0; index < columns.length && count <= most; index++) {
      const isShared = matched < parent.columns.length && parent.columns[matched] === columns[index];
      if (isShared && parent.values[matched++] === values[index])
        continue;
      this.#columns[count] = columns[index];
      this.#values[count++] = values[index];
    }
    this.#count = count;
    return count <= most && matched === parent.columns.length;
  }
  difference() {
    return { columns: this.#pool.copy(this.#columns, this.#count), values: this.#pool.copy(this.#values, this.#count) };
  }
}
const LINE_FEED_ = 10;
const DEEPEST_NESTING = 4;
const MOST_NODES = 50_000;
const MOST_ROWS = 2_000;
function buildScanner({ grammar, states }) {
  const starts = buildNodes(grammar);
  const marks = marksOf(grammar);
  const subsets = starts.map((start) => closureOf_([start]));
  const numbers = new Map();
  const tokenOf = (subset) => subset.find(({ token }) => token > 0)?.token ?? 0;
  const isLexeme = (token) => token > 0 && !grammar.tokens[token].disregarded;
  const rows = [];
  for (const subset of subsets) {
    const targets = new Map();
    for (const [terminal, target] of subset.flatMap(({ edges }) => edges)) {
      targets.set(terminal, [...targets.get(terminal) ?? [], target]);
    }
    const shifts = [...targets].sort(([left], [right]) => left - right).flatMap(([terminal, nodes]) => {
      const next = closureOf_(nodes);
      if (marks.has(terminal) && isLexeme(tokenOf(subset)) && isLexeme(tokenOf(next)))
        return [];
      const key = next.map(({ number }) => number).join();
      if (!numbers.has(key) && subsets.length < MOST_ROWS)
        numbers.set(key, subsets.push(next) - 1);
      return numbers.has(key) ? [[terminal, numbers.get(key)]] : [];
    });
    rows.push(new Map(shifts));
  }
  const complete = subsets.map((subset, row) => row < 2 ? 0 : tokenOf(subset));
  const lineEnd = [...marks].find(([, code]) => code === LINE_FEED_)?.[0];
  if (lineEnd !== undefined)
    stopAtLineEnds(rows, lineEnd, (row) => complete[row] > 0 && !isLexeme(complete[row]));
  const toActions = (shifts) => ({
    reads: true,
    terminals: Int32Array.from(shifts.keys()),
    actions: Int32Array.from(shifts.values(), (row) => states.length + row),
    defaultAction: ERROR,
  });
  return { start: states.length, rows: rows.map(toActions), complete };
}
function stopAtLineEnds(rows, lineEnd, isDisregarded) {
  const sources = rows.map(() => []);
  rows.forEach((shifts, row) => shifts.forEach((target) => sources[target].push(row)));
  for (let isSettled = false; !isSettled;) {
    const mayGoOn = new Set([...rows.keys()].filter((row) => rows[row].has(lineEnd) || isDisregarded(row)));
    for (const row of mayGoOn)
      for (const source of sources[row])
        mayGoOn.add(source);
    isSettled = true;
    for (const shifts of rows) {
      const target = shifts.get(lineEnd);
      if (target === undefined || mayGoOn.has(target) || rows[target].size === 0)
        continue;
      shifts.delete(lineEnd);
      isSettled = false;
    }
  }
}
function closureOf_(nodes) {
  const reached = new Set(nodes);
  for (const node of reached)
    for (const next of node.empty)
      reached.add(next);
  return [...reached].filter(({ edges, token }) => edges.length > 0 || token > 0)
    .sort((left, right) => left.number - right.number);
}
function buildNodes(grammar) {
  const { tokens, rules, eofTerminals, error, indentation } = grammar;
  const unread = new Set([...eofTerminals, error, ...Object.values(indentation ?? {})]);
  let count = 0;
  const addNode = () => ({ number: count++, empty: [], edges: [], token: 0 });
  function connect(token, from, to, ancestors) {
    const { terminal, rules: own } = tokens[token];
    if (terminal >= 0) {
      if (!unread.has(terminal))
        from.edges.push([terminal, to]);
      return;
    }
    const calls = ancestors.filter((ancestor) => ancestor.token === token);
    const caller = calls.at(-1);
    if (caller?.atStart)
      return void caller.exit.empty.push(to);
    if (caller?.atEnd)
      return void from.empty.push(caller.entry);
    if (calls.length === DEEPEST_NESTING || count > MOST_NODES || ancestors.length > 100)
      return;
    const [entry, exit] = [addNode(), addNode()];
    from.empty.push(entry);
    exit.empty.push(to);
    for (const { right, lexical, origin } of own.map((rule) => rules[rule])) {
      if (!lexical && origin !== "set")
        continue;
      let node = entry;
      right.forEach((element, index) => {
        const [next, atStart, atEnd] = [addNode(), index === 0, index === right.length - 1];
        const outer = ancestors.map((each) => ({
          ...each,
          atStart: each.atStart && atStart,
          atEnd: each.atEnd && atEnd,
        }));
        connect(element, node, next, [...outer, { token, entry, exit, atStart, atEnd }]);
        node = next;
      });
      node.empty.push(exit);
    }
  }
  const [any, skipped] = [addNode(), addNode()];
  const everywhere = piecesOf(grammar, grammar.skip === undefined ? [] : [grammar.skip]);
  const lexemes = tokensWhere(grammar, ({ lexeme }) => lexeme);
  any.empty.push(skipped);
  for (const token of new Set([...everywhere, ...piecesOf(grammar, grammar.skips), ...lexemes])) {
    connect(token, everywhere.includes(token) ? skipped : any, Object.assign(addNode(), { token }), []);
  }
  return [any, skipped];
}
function piecesOf({ tokens, rules }, skips) {
  const reached = new Set(skips);
  for (const token of reached) {
    if (tokens[token].disregarded)
      continue;
    for (const rule of tokens[token].rules)
      for (const element of rules[rule].right)
        reached.add(element);
  }
  return [...reached].filter((token) => tokens[token].disregarded);
}
function marksOf({ tokens, rules }) {
  const used = new Set(rules.flatMap(({ right, lexical }) => lexical ? [] : right));
  return new Map([...used].flatMap((token) => {
    const { terminal, characters = [] } = tokens[token];
    const [low = -1, high] = characters[0] ?? [];
    const isMark = characters.length === 1 && low === high && low >= 0 &&
      /[^\\w\\x80-\\uffff]/.test(String.fromCharCode(low));
    return isMark && terminal >= 0 ? [[terminal, low]] : [];
  }));
}
const LARGEST_WITH_SHORTCUTS = 3000;
function buildPlainTables(automaton, { effects, mayInherit, scanner }) {
  const { grammar, states } = automaton;
  const skipping = states.length <= LARGEST_WITH_SHORTCUTS ? effects : undefined;
  const onward = (state, action) => skipping && action > ERROR && state < states.length ? shortcut(automaton, skipping, state, action) : action;
  const all = [...states, ...scanner?.rows ?? []];
  const defaults = all.map((state) => state.defaultAction);
  const rows = all.map(({ terminals, actions }, state) => ({
    columns: terminals,
    values: skipping ? actions.map((action) => onward(state, action)) : actions,
  }));
  const forks = [];
  const numbers = new Map();
  for (const { state, terminal, actions: written, soft } of automaton.forks) {
    const actions = written.map((action) => onward(state, action));
    const key = \`\${soft} \${actions}\`;
    if (!numbers.has(key))
      numbers.set(key, all.length + forks.push({ actions, soft }) - 1);
    const { columns, values } = rows[state];
    if (values === states[state].actions)
      rows[state] = { columns, values: values.slice() };
    if (terminal === END)
      defaults[state] = numbers.get(key);
    else
      rows[state].values[search(columns, terminal)] = numbers.get(key);
  }
  const inheritance = mayInherit ? inherit(rows) : undefined;
  const actions = packRows(inheritance?.rows ?? rows, grammar.terminals.length);
  const inheritedBases = inheritance?.parents.map((parent, state) => parent === state ? 0 : actions.bases[parent]);
  states.forEach(({ reads }, state) => actions.bases[state] = reads ? actions.bases[state] : 0);
  const gotos = packRows(gotoRows(automaton, skipping), grammar.tokens.length);
  return { actions, inheritedBases, defaults, gotos, firstFork: all.length, forks };
}
function gotoRows(automaton, skipping) {
  return automaton.states.map(({ gotos: { tokens, targets } }, state) => ({
    columns: tokens,
    values: skipping ? targets.map((target) => shortcut(automaton, skipping, state, target)) : targets,
  }));
}
function passedElement({ tokens }, { right }) {
  return right.length < 2 || !tokens[right[0]].excluded
    ? 0
    : Math.max(0, right.findIndex((token) => !tokens[token].excluded));
}
function commits({ rules, tokens }, rule) {
  const { left, procedure, value } = rules[rule];
  const keepsSlot = value === "first" && passedElement({ tokens }, rules[rule]) === 0;
  return procedure !== undefined || left.length > 1 || (!keepsSlot && tokens[left[0]].valued);
}
function isSilent({ rules }, rule) {
  const { origin, procedure, left, right } = rules[rule];
  return (origin !== "user" || (left.length === 1 && right.length === 1)) && origin !== "start" &&
    procedure === undefined;
}
function closingsOf({ grammar: { rules, skips }, items, states }) {
  return states.map(({ kernel, reductions, reads }) => {
    const [closing, rival] = reductions.filter((rule) => skips.includes(rules[rule].left[0]));
    if (closing === undefined || rival !== undefined || !reads)
      return 0;
    const { left: [skip], right: [run] } = rules[closing];
    const onlySkips = (item) => {
      const { left: [token], origin } = rules[items.rule[item]];
      return origin === "disregard" || origin === "start" || token === skip || token === run;
    };
    return kernel.every(onlySkips) ? closing : 0;
  });
}
const DEEPEST = 6;
function findClosedStates({ grammar, items, states }, effects) {
  const regular = findRegularTokens(grammar, effects);
  return states.map(({ kernel }) => kernel.every((start) => {
    let item = start;
    while (regular[items.next[item]] || grammar.skips.includes(items.next[item]))
      item++;
    return items.next[item] < 0;
  }));
}
function findRegularTokens({ tokens, rules }, effects) {
  const startedBy = tokens.map(() => []);
  for (const { left, right } of rules)
    if (right.length > 0)
      startedBy[right[0]].push(...left);
  let regular = tokens.map((token) => token.terminal >= 0);
  for (let depth = 0; depth < DEEPEST; depth++) {
    const irregular = new Set(rules.flatMap(({ left, right, origin }, rule) => {
      const fits = !effects.acts(rule) && origin !== "disregard" &&
        right.every((token, at) => at === 0 || regular[token]);
      return fits ? [] : left;
    }));
    for (const token of irregular)
      for (const parent of startedBy[token])
        irregular.add(parent);
    regular = tokens.map((_, token) => !irregular.has(token));
  }
  return regular;
}
const SAMPLE_CHARACTERS = [..."x1a0X \\n"].map((character) => character.codePointAt(0));
const LIKELY = /^([)\\]},;:]|end\\w*|then|do)$/i;
function sampleOf({ eofTerminals }, { keyword, characters = [], terminal }) {
  if (keyword)
    return keyword.text;
  const printable = characters.find(([, high]) => high > 0x20);
  const code = SAMPLE_CHARACTERS.find((each) => contains(characters, each)) ??
    (printable ? Math.max(printable[0], 0x21) : characters[0]?.[0] ?? -1);
  return code < 0 || eofTerminals.includes(terminal) ? "" : String.fromCodePoint(code);
}
function shortestForms({ tokens, rules, error }, samples) {
  const lengthOf = (sample) => {
    const rank = SAMPLE_CHARACTERS.indexOf(sample.codePointAt(0));
    return Math.max(sample.length, 1) + (rank < 0 ? SAMPLE_CHARACTERS.length : rank) / 100;
  };
  const lengths = tokens.map(({ terminal }) => terminal < 0 ? Infinity : terminal === error ? 1000 : lengthOf(samples[terminal]));
  const chosen = tokens.map(() => 0);
  for (let changed = true; changed;) {
    changed = false;
    rules.forEach(({ left, right, procedure }, rule) => {
      const length = right.reduce((sum, token) => sum + lengths[token], procedure?.code?.facts.uses("$fail") ? 1.5 : 0.0001);
      for (const token of left.filter((own) => length < lengths[own])) {
        [lengths[token], chosen[token], changed] = [length, rule, true];
      }
    });
  }
  return { lengths, rules: chosen };
}
function anchorsOf(automaton) {
  const { grammar, items, states } = automaton;
  const closed = findClosedStates(automaton, { acts: () => false, needsSlot: () => false });
  return states.map(({ kernel }, state) => !closed[state] && kernel.every((item) => isOuter(grammar.rules[items.rule[item]])));
}
function repairTables(automaton) {
  const { grammar, items, states } = automaton;
  const { tokens, rules, terminals } = grammar;
  const samples = terminals.map((token) => sampleOf(grammar, tokens[token]));
  const shortest = shortestForms(grammar, samples);
  const textOf = (token) => {
    const { terminal } = tokens[token];
    if (shortest.lengths[token] === Infinity)
      return "";
    return terminal >= 0 ? samples[terminal] : rules[shortest.rules[token]].right.map(textOf).join("");
  };
  const skipped = reach(grammar, grammar.skips);
  const unitsIn = (outer) => rules.flatMap((rule) => isOuter(rule) === outer && rule.origin !== "set" ? rule.written ?? rule.right : [])
    .map((token) => tokens[token].inner ?? token)
    .filter((token) => tokens[token].terminal >= 0 || tokens[token].kind === "set" || tokens[token].lexeme);
  const byText = (units) => [...new Map([...new Set(units)].reverse().map((token) => [textOf(token), token]))].reverse()
    .filter(([text]) => text !== "");
  const rankOf = ([text, token]) => LIKELY.test(text) ? 0 : !tokens[token].lexeme ? 3 : /^\\w+$/.test(text) ? 1 : 2;
  const whole = byText(unitsIn(true).filter((token) => !tokens[token].disregarded || !skipped.has(token) || textOf(token) === "\\n"))
    .sort((left, right) => rankOf(left) - rankOf(right) || Number(left[0] === ";") - Number(right[0] === ";"));
  const insertions = [...whole, ...byText(unitsIn(false))];
  const escapes = states.map((state) => [...state.kernel].flatMap((item) => {
    const rule = items.rule[item];
    const { left, right, origin } = rules[rule];
    const position = item - items.first[rule];
    const next = right[position];
    const length = right.slice(position).reduce((sum, token) => sum + shortest.lengths[token], 0);
    if ((position === 1 && right[0] === left[0]) || length === Infinity || tokens[next]?.kind === "special") {
      return [];
    }
    const move = next === undefined ? [origin === "start" ? ~0 : ~rule, 0] : [next, targetOf(state, next)];
    return [{ length, position, move }];
  }).sort((left, right) => left.length - right.length || right.position - left.position).flatMap(({ move }) => move));
  return {
    insertions: insertions.map(([text]) => text),
    insertedTokens: insertions.map(([, token]) => token),
    likely: whole.filter((entry) => rankOf(entry) === 0).length,
    whole: whole.length,
    samples,
    derivations: packLists(tokens.map(({ terminal }, token) => terminal >= 0 ? [~terminal] : [shortest.rules[token], ...rules[shortest.rules[token]].right])),
    escapes: packLists(escapes),
    anchors: anchorsOf(automaton).map(Number),
    procedures: rules.map(({ procedure, left }) => Number((procedure && !procedure.recipe) || left.length > 1)),
    leftRecursive: rules.map(({ left, right }) => Number(left[0] === right[0])),
  };
}
function featuresOf(automaton) {
  const { eof, error, settings, indentation } = automaton.grammar;
  const recovery = settings.repairErrors
    ? "repair"
    : eof === undefined
      ? "none"
      : error !== undefined
        ? "error token"
        : settings.autoResynch
          ? "resynch"
          : "none";
  return {
    recovery,
    forks: automaton.forks.length > 0,
    indentation: indentation !== undefined,
    finishesRules: recovery !== "resynch" && recovery !== "repair" && canFinishEarly(automaton),
  };
}
function canFinishEarly({ grammar, items, states, forks }) {
  const { rules, tokens, terminals, skips, characterMap } = grammar;
  const skipped = reach(grammar, skips);
  const isSkipping = (rule) => skipped.has(rules[rule].left[0]);
  const acting = [...rules.keys()].filter((rule) => rules[rule].procedure);
  return skips.length > 0 && acting.length > 0 && !acting.some(isSkipping) &&
    forks.every(({ state, terminal, actions }) => {
      const own = states[state];
      if (!own.kernel.every((item) => isSkipping(items.rule[item]) || skips.includes(items.next[item])))
        return true;
      const first = tokens[terminals[terminal]].keyword?.codes[0];
      return first !== undefined && actions.length === 1 && actions[0] < ERROR &&
        actionOf(own, terminalOfCode(characterMap, first)) <= ERROR;
    });
}
function buildEngineTables(automaton, features, options) {
  const { grammar } = automaton;
  const { rules, settings, indentation } = grammar;
  const columns = buildColumns(grammar);
  const codes = mapCodes(columns.characterMap, 0, 0xff);
  const scanner = features.recovery !== "none" || indentation ? buildScanner(automaton) : undefined;
  const { actions, defaults, gotos, firstFork, forks } = buildPlainTables(automaton, { ...options, scanner });
  const { distances, kinds, closers } = options.pairs;
  const semantic = rules.filter(({ left }) => left.length > 1);
  const closes = features.finishesRules || (features.recovery === "error token" && grammar.skips.length > 0);
  return {
    columns: codes.direct,
    rangeStarts: codes.starts,
    rangeColumns: codes.values,
    terminals: columns.terminals,
    terminalCount: grammar.terminals.length,
    tokenInput: grammar.tokenInput,
    eof: grammar.eof ?? UNKNOWN,
    eofCode: grammar.tokens[grammar.terminals[grammar.eof ?? UNKNOWN]].characters?.[0]?.[0] ?? -1,
    eofTerminals: grammar.eofTerminals,
    error: grammar.error ?? 0,
    blank: blankOf(grammar),
    keywords: keywordTables(grammar, columns),
    actions,
    defaults,
    gotos,
    ruleLengths: rules.map(({ right }) => right.length),
    ruleTokens: rules.map((rule) => rule.left.length > 1 ? ~semantic.indexOf(rule) : rule.left[0]),
    leftSides: packLists(semantic.map(({ left }) => left)),
    firstFork,
    forks: packLists(forks.map(({ soft, actions }) => [Number(soft), ...actions])),
    maxDepth: settings.maxDepth,
    maxLookAhead: settings.maxLookAhead,
    closings: closes ? closingsOf(automaton) : undefined,
    scanner: scanner && {
      start: scanner.start,
      complete: scanner.complete,
      hasKeywords: scanner.rows.map(({ terminals }) => Number(terminals.some((each) => columns.firstColumns[each] >= 0))),
    },
    pairs: closers.length > 0 ? { distances, kinds, closers } : undefined,
    recovery: features.recovery === "none" ? undefined : recoveryTables(automaton, features, options),
    repair: features.recovery === "repair" ? repairTables(automaton) : undefined,
    indentation: indentation && { ...indentation, tabSpacing: settings.tabSpacing },
  };
}
function blankOf(grammar) {
  const { skip, word, characterMap, settings } = grammar;
  const blank = terminalOfCode(characterMap, 0x20);
  return (word !== undefined || settings.repairErrors) && skip !== undefined &&
    firstTerminals(grammar, skip).includes(blank)
    ? blank
    : 0;
}
function recoveryTables(automaton, { recovery }, { alsoCommits }) {
  const { grammar } = automaton;
  const frames = recovery === "resynch" ? framesOf(automaton) : [];
  return {
    backtrack: grammar.settings.backtrack || recovery === "repair",
    yacc: grammar.settings.yaccRecovery,
    commits: grammar.rules.map((_, rule) => Number(commits(grammar, rule) || (alsoCommits?.(rule) ?? false))),
    silent: recovery !== "error token" ? [] : grammar.rules.map((_, rule) => Number(isSilent(grammar, rule))),
    frameTokens: frames.map((frame) => frame?.token ?? 0),
    frameDepths: frames.map((frame) => frame?.depth ?? 0),
  };
}
function keywordTables(grammar, columns) {
  const keywords = grammar.terminals.map((token) => grammar.tokens[token].keyword);
  if (!keywords.some(Boolean))
    return undefined;
  const trie = buildTries({ grammar, states: [] }, false);
  const byCodes = new Map(keywords.map((keyword, terminal) => [keyword?.codes.join(), terminal]));
  const shorterThan = (codes) => {
    for (let length = codes.length - 1; length > 0; length--) {
      const terminal = byCodes.get(codes.slice(0, length).join());
      if (terminal === undefined)
        continue;
      if (!contains(grammar.wordSets[keywords[terminal].wordSet] ?? [], codes[length]))
        return terminal;
    }
    return 0;
  };
  const firsts = columns.terminals.map(() => 0);
  const rootEdges = trie.edgeCodes.slice(trie.firstEdges[trie.rootOfAll], trie.firstEdges[trie.rootOfAll + 1]);
  keywords.forEach((keyword, terminal) => {
    if (!keyword)
      return;
    const edge = trie.firstEdges[trie.rootOfAll] + rootEdges.indexOf(keyword.codes[0]);
    firsts[columns.firstColumns[terminal]] = trie.edgeTargets[edge];
  });
  const lengths = keywords.map((keyword) => keyword?.codes.reduce((sum, code) => sum + (code > 0xffff ? 2 : 1), 0) ?? 0);
  return {
    root: trie.rootOfAll,
    firsts,
    edges: trie.firstEdges,
    codes: trie.edgeCodes,
    targets: trie.edgeTargets,
    ends: trie.terminals,
    endSets: trie.wordSets,
    wordSets: [[], ...grammar.wordSets.map(boundariesOf)],
    shorter: keywords.map((keyword) => shorterThan(keyword?.codes ?? [])),
    lengths,
    texts: keywords.map((keyword) => keyword?.text ?? ""),
    longest: lengths.reduce((most, length) => Math.max(most, length)),
  };
}
function languageOf(automaton, eof, pairs) {
  const features = featuresOf(automaton);
  const awaitedIn = expectationsOf(automaton);
  const [awaited, firsts] = [[], []];
  return {
    tables: { ...buildEngineTables(automaton, features, { pairs }), eof },
    awaitedIn: (state) => awaited[state] ??= awaitedIn(state),
    firstsOf: (token) => firsts[token] ??= firstTerminals(automaton.grammar, token),
    decide: createDecider(),
    layout: features.indentation ? LAYOUT : undefined,
    finishRules: features.finishesRules ? finishRules : undefined,
    recover: {
      "none": undefined,
      "error token": recoverByErrorToken,
      "resynch": resynchronize,
      "repair": repairErrors,
    }[features.recovery],
  };
}
function isLeaf({ terminal, kind, lexeme, disregarded }) {
  return terminal >= 0 || kind === "set" || lexeme || disregarded;
}
const LONGEST_STRAY = 40;
function adjacentEdits(edits) {
  const groups = [];
  edits.forEach((edit, index) => {
    if (edits[index - 1]?.end === edit.start)
      groups[groups.length - 1].push(edit);
    else
      groups.push([edit]);
  });
  return groups;
}
function editsInOffsets(edits, offsetAt) {
  return adjacentEdits(edits).map((group) => ({
    start: offsetAt(group[0].start),
    end: offsetAt(group[group.length - 1].end),
    text: group.map(({ text }) => text).join(""),
  }));
}
function inQuotes(text) {
  const cut = text.length > LONGEST_STRAY ? \`\${text.slice(0, LONGEST_STRAY)}...\` : text;
  const shown = cut.replace(/\\s+/g, " ").replace(/\\p{Cc}|\\p{Cs}/gu, "\\ufffd");
  if (/^[\\n\\r]+$/.test(text))
    return "line end";
  return /^(["'\`]).+\\1$/.test(shown) && /[^"'\`]/.test(shown)
    ? \`quoted text \${shown}\`
    : shown.includes("'")
      ? \`"\${shown}"\`
      : \`'\${shown}'\`;
}
function shortestText(repair, token) {
  const [rule, ...elements] = listAt(repair.derivations, token);
  return rule < 0 ? repair.samples[~rule] : elements.map((element) => shortestText(repair, element)).join("");
}
function insertedInWords({ language, tables }, vocabulary, problem, edit) {
  const { token } = edit;
  const text = edit.text.trim() || edit.text;
  const { tokens } = problem.expected;
  const [own = "'", ...others] = wordsFor(vocabulary, token).filter(Boolean);
  if (/^['"]/.test(own) || others.length > 0) {
    const isOneOfMany = others.length > 0 || / to /.test(own) || holds(vocabulary.sets, token);
    if (isOneOfMany && /^[\\da-z]$/i.test(text))
      return /\\d/.test(text) ? "a digit" : "a letter";
    return isOneOfMany || own.length < 3 || own.includes("\\\\") ? inQuotes(text) : own;
  }
  const isSampleOf = (wanted) => wanted > 0 && !/^['"]/.test(wordsFor(vocabulary, wanted)[0] ?? "'") &&
    shortestText(tables.repair, wanted).length <= text.length &&
    language.firstsOf(wanted).some((first) => tables.repair.samples[first] && text.startsWith(tables.repair.samples[first]));
  const isAlone = problem.edits.length === 1 && edit.start === problem.position && !tokens.includes(token);
  const wanted = isAlone ? tokens.find(isSampleOf) : undefined;
  return wanted === undefined ? own : wordsFor(vocabulary, wanted)[0];
}
function assumptionsOf(engine, vocabulary, problem) {
  const { input } = engine;
  return adjacentEdits(problem.edits ?? []).map((group) => {
    const { start: position } = group[0];
    const words = group.filter(({ token }) => token > 0)
      .map((edit) => insertedInWords(engine, vocabulary, problem, edit));
    const last = words.pop();
    const added = words.length > 0 ? \`\${words.join(", ")} and \${last}\` : last;
    const bare = added?.replace(/^(an?|the) /, "");
    const deleted = sliceOf(input, position, group[group.length - 1].end);
    const removed = deleted && inQuotes(deleted.trim() || deleted);
    const [reason, phrase] = !removed
      ? [\`Missing \${bare}\`, \`a missing \${bare}\`]
      : !added
        ? [\`Stray \${removed}\`, \`a stray \${removed}\`]
        : [\`Expected \${added} instead of \${removed}\`, \`\${added} instead of \${removed}\`];
    const isAtError = position <= problem.position && !/\\S/.test(sliceOf(input, position, problem.position));
    const { tokens } = problem.expected;
    const isNamed = (token) => token > 0 && /^\\w/.test(wordsFor(vocabulary, token)[0] ?? "");
    const isOneChoice = !removed && !problem.expected.inside && tokens.includes(group[0].token) &&
      isNamed(group[0].token) && tokens.filter(isNamed).length > 1;
    return { reason: isAtError && !isOneChoice ? reason : undefined, phrase, position, isAtError };
  });
}
function fallbackInWords({ input, block }, { position, kind }) {
  if (kind === "indentation" || (block && block.lineWidth > block.width))
    return "ignoring the indentation";
  return position >= endOf(input) && input.ended
    ? "assuming the rest is missing"
    : "going on where the input fits again";
}
function addChunk(input, chunk, last) {
  const { cut } = input;
  input.ended = last;
  if (typeof chunk === "string") {
    if (typeof cut !== "string")
      addText(input, cut);
    const text = typeof cut === "string" ? cut + chunk : chunk;
    input.cut = !last && text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10 ? text.slice(-1) : "";
    addText(input, text.slice(0, text.length - input.cut.length));
  }
  else if (ArrayBuffer.isView(chunk)) {
    if (typeof cut === "string")
      addText(input, cut);
    const bytes = typeof cut === "string" ? chunk : joinBytes(cut, chunk);
    let end = bytes.length;
    for (let at = Math.max(end - 3, 0); !last && at < end; at++)
      if (sequenceLength(bytes, at) < 0)
        end = at;
    input.cut = end < bytes.length ? new Uint8Array(bytes.subarray(end)) : "";
    addText(input, bytes.subarray(0, end));
  }
  else if (typeof chunk?.code === "number") {
    input.tokens.set(endOf(input), chunk);
    addPiece(input, String.fromCharCode(STAND_IN), false);
  }
  else
    throw new TypeError("The input must be a string or a Uint8Array");
  input.limit = endOf(input);
}
function readInput({ inputKind, automaton: { grammar }, words }, source) {
  const units = unitsOf(source);
  const isMalformed = units.tokens.size > 0;
  const text = isMalformed ? units.text.toWellFormed() : units.text;
  if (inputKind === "code points") {
    const decoded = typeof source === "string" ? units : { ...unitsOf(units.text), tokens: units.tokens };
    return { text, units: decoded };
  }
  if (inputKind === "tokens")
    return readWords(new Map(words), grammar.tokenInput, text);
  if (typeof source !== "string" && isMalformed) {
    return readBytes(Array.from(source, (byte) => String.fromCharCode(byte)).join(""), 0xff);
  }
  return readBytes(text, typeof source === "string" && grammar.encoding === "windows-1252" ? 0xff : 0x7f);
}
function unitsOf(source) {
  const units = createInput();
  addChunk(units, source, true);
  return units;
}
function readBytes(text, highest) {
  const encoder = new TextEncoder();
  const encode = (character) => character.codePointAt(0) <= highest ? character : String.fromCharCode(...encoder.encode(character));
  const encoded = text.replace(/\\P{ASCII}/gu, encode);
  if (encoded.length === text.length)
    return { text, units: unitsOf(encoded) };
  const starts = new Int32Array(encoded.length + 1).fill(text.length);
  for (let offset = 0, position = 0; offset < text.length;) {
    const code = text.codePointAt(offset);
    const length = code <= highest ? 1 : code < 0x800 ? 2 : code <= 0xffff ? 3 : 4;
    starts.fill(offset, position, position += length);
    offset += code > 0xffff ? 2 : 1;
  }
  return { text, units: unitsOf(encoded), starts, ends: starts.subarray(1) };
}
function readWords(known, tokenInput, text) {
  const words = [...text.matchAll(/' '|\\S+/g)];
  const units = createInput();
  for (const [word] of words) {
    const code = known.get(word) ?? (/^#-?\\d{1,7}$/.test(word) && !tokenInput ? Number(word.slice(1)) : NaN);
    addChunk(units, !tokenInput && code >= 0 && code < 0xd800 ? String.fromCharCode(code) : { code }, false);
  }
  addChunk(units, "", true);
  const starts = [...words.map(({ index }) => index), text.trimEnd().length];
  return { text, units, starts, ends: words.map(({ 0: word, index }) => index + word.length) };
}
function codeAt({ units }, position) {
  const { tokens } = units;
  const code = sliceOf(units, position, position + 2).codePointAt(0);
  return code === STAND_IN && tokens.has(position) ? tokens.get(position).code : code;
}
function offsetAt({ starts, units }, position) {
  const unit = offsetOf(units, position);
  return starts ? starts[unit] : unit;
}
function offsetsOf(input, start, end) {
  const from = offsetAt(input, start);
  const to = input.ends?.[offsetOf(input.units, end) - 1] ?? offsetAt(input, end);
  return [from, end <= start ? from : Math.max(from, to)];
}
function locator(text) {
  let [at, line, column] = [0, 1, 1];
  return (offset) => {
    if (offset < at)
      [at, line, column] = [0, 1, 1];
    for (; at < offset; at += text.codePointAt(at) > 0xffff ? 2 : 1) {
      if (text[at] === "\\n")
        [line, column] = [line + 1, 1];
      else
        column++;
    }
    return { offset, line, column };
  };
}
function foundAt(run, { position, found }) {
  const { names, tokens } = run.program.vocabulary;
  return found ? names[tokens[found]] : position >= endOf(run.input.units) ? names[0] : spellUnit(run, position);
}
function spellUnit({ input, program: { inputKind, spellings } }, position) {
  if (inputKind === "tokens") {
    const word = input.text.slice(...offsetsOf(input, position, position + 1));
    return word.length > 80 ? \`\${word.slice(0, 80)}...\` : word;
  }
  const code = codeAt(input, position);
  if (code === undefined)
    return "malformed UTF-8";
  const [text, hex] = [String.fromCodePoint(code), code.toString(16).toUpperCase()];
  if (inputKind === "bytes")
    return spellings[code] ?? \`'\\\\x\${hex}'\`;
  return spellings[code] ?? (/[\\p{L}\\p{N}\\p{P}\\p{S}]/u.test(text) ? \`'\${text}'\` : \`'\\\\u{\${hex}}'\`);
}
const REFUSED = new Error("The input was refused");
const NO_DETAILS = {};
function firstSnapshot() {
  const stack = leaf(undefined, 0, 0, 0, 0);
  return { event: "start", stack, shifted: stack, position: 0 };
}
function leaf(below, state, token, start, end) {
  return { state, token, start, end, depth: below ? below.depth + 1 : 0, below, rule: -1, last: undefined };
}
function finish(given, onStep) {
  const { automaton: { grammar, states }, language } = given.program;
  let last = firstSnapshot();
  let { stack, shifted } = last;
  const take = (event, position, details) => {
    const { problem, wording, repair } = details ?? NO_DETAILS;
    const snapshot = { event, stack, shifted, position, problem, wording, repair };
    onStep?.(snapshot);
    return snapshot;
  };
  const observe = (change, subject) => {
    const { state, depth, position, starts } = engine;
    if (change === "mark")
      shifted = stack;
    else if (change === "undo")
      stack = shifted;
    else if (change === "reduce") {
      stack = reduced(given, stack, subject, state, position);
      take(change, position);
    }
    else if (change === "shift") {
      shifted = stack = leaf(stack, state, grammar.terminals[subject], starts[depth - 1], position);
      take(change, position);
    }
    else if (change === "cut") {
      while (stack.depth > depth || (stack.depth === depth && stack.state !== state))
        stack = stack.below;
      if (stack.depth < depth)
        stack = leaf(stack, state, states[state].token, position, position);
    }
    else {
      if (stack.token === grammar.terminals[grammar.error] && stack.end === subject) {
        stack = { ...stack, end: position };
      }
      take(change, subject);
    }
  };
  const describe = (_, problem) => {
    const { vocabulary } = given.program;
    const wording = problem.expected && wordingOf(engine, vocabulary, problem, foundAt(given, problem));
    const repair = problem.edits &&
      (problem.edits.length > 0 ? assumptionsOf(engine, vocabulary, problem) : fallbackInWords(engine, problem));
    last = take("error", problem.position, { problem, wording, repair });
    return REFUSED;
  };
  const host = { observe, describe, onError: given.recovers ? () => { } : undefined };
  const engine = createEngine(language, host, given.input.units);
  try {
    if (given.entryState)
      enterAt(engine, given.entryState);
    run(engine);
    return take("accept", engine.position);
  }
  catch (thrown) {
    if (thrown !== REFUSED)
      throw thrown;
    return last;
  }
}
function reduced({ program, keepsTree }, stack, rule, state, position) {
  const { grammar, states } = program.automaton;
  const { right, origin } = grammar.rules[rule];
  const newline = grammar.indentation && grammar.terminals[grammar.indentation.newline];
  let below = stack;
  let start = position;
  let end = -1;
  for (let index = right.length - 1; index >= 0; index--, below = below.below) {
    const isText = (index === 0 || origin !== "disregard") && below.token !== newline;
    if (end < 0 && below.end > below.start && isText)
      end = below.end;
    start = below.start;
  }
  const token = state === 0 ? grammar.rules[rule].left[0] : states[state].token;
  const last = keepsTree && right.length > 0 && program.branches[token] ? stack : undefined;
  return { state, token, start, end: Math.max(start, end), depth: below.depth + 1, below, rule, last };
}
function growsForEver({ program }, { shifted, stack }) {
  return stack.depth > shifted.depth + program.automaton.states.length;
}
function legalTokens({ automaton: { grammar, states } }, { rule, below }) {
  return grammar.rules[rule].left.filter((token) => targetOf(states[below.state], token) >= 0);
}
function firstCopy({ tokens, rules }, rule) {
  const { written, isShortened, span, left, right, origin } = rules[rule];
  const { original } = tokens[left[0]];
  if (!written && !isShortened && original === undefined)
    return rule;
  const isCopy = (other) => other.span.start === span.start && other.span.file === span.file && other.origin === origin &&
    (origin === "user" || String(spell(other.written ?? other.right)) === String(spell(written ?? right)));
  const spell = (elements) => elements.map((element) => tokens[element].display);
  return tokens[original ?? left[0]].rules.find((other) => isCopy(rules[other])) ?? rule;
}
function failureAt(run, snapshot, locate = locator(run.input.text)) {
  const { input, program } = run;
  const problem = snapshot.problem;
  const { position, kind } = problem;
  const found = foundAt(run, problem);
  const [offset, end] = offsetsOf(input, position, problem.end ?? position);
  const edits = problem.edits && editsInOffsets(problem.edits, (at) => offsetAt(input, at));
  const place = { ...locate(offset), end, found, ...edits && { edits } };
  if (kind !== "syntax")
    return { ...place, message: otherMessage(run, snapshot), expected: [] };
  const { wanted, seen, isReserved, open } = snapshot.wording;
  const isPlain = program.inputKind === "code points" || (program.inputKind === "bytes" && /^[ -~]*$/.test(seen));
  const offender = \`\${isReserved ? "reserved word " : ""}\${isPlain || end === offset ? seen : found}\`;
  const complaint = Number.isNaN(codeAt(input, position))
    ? \`there is no token called \${found}\`
    : \`unexpected \${offender}\`;
  const expected = [...new Set(problem.expected.tokens.map((token) => program.vocabulary.names[token]))];
  const failure = { ...place, message: wanted ? \`\${complaint}, expected \${wanted}\` : complaint, expected };
  if (!open)
    return failure;
  const message = open.isToBlame ? \`unclosed \${open.name}, which opens here\` : \`the \${open.name} opens here\`;
  return { ...failure, related: { message, ...locate(offsetAt(input, open.position)) } };
}
function otherMessage(run, snapshot) {
  const { maxDepth, maxLookAhead } = run.program.automaton.grammar.settings;
  const { kind } = snapshot.problem;
  if (kind === "indentation")
    return "the indentation matches no outer line";
  if (kind === "look ahead")
    return \`the choice here takes more steps than max look ahead = \${maxLookAhead}\`;
  return growsForEver(run, snapshot)
    ? "the parser reduces null rules for ever here, until its stack overflows"
    : \`the input is nested too deeply for max depth = \${maxDepth}\`;
}
function expectedAfter({ program }, stack) {
  const { language } = program;
  const top = [];
  for (let entry = stack; entry; entry = entry.below)
    top.push(entry.state);
  const stackBase = { tables: language.tables, states: [] };
  return choicesInWords(language, program.vocabulary, expectedOn(language, stackBase, [{ depth: 0, top: top.reverse() }], Infinity));
}
function isFolded(token) {
  return token.kind === "padded" || (token.name === undefined && !isLeaf(token));
}
function nodesOf(grammar, entry) {
  return isFolded(grammar.tokens[entry.token]) ? childrenOf(grammar, entry) : [entry];
}
function childrenOf(grammar, parent) {
  const children = [];
  const pending = [];
  const open = ({ rule, last }) => {
    if (!last)
      return;
    const { right, origin } = grammar.rules[rule];
    for (let index = right.length - 1, element = last; index >= 0; index--, element = element.below) {
      if (index === 0 || origin !== "disregard")
        pending.push(element);
    }
  };
  open(parent);
  for (let entry; (entry = pending.pop());) {
    if (isFolded(grammar.tokens[entry.token]))
      open(entry);
    else
      children.push(entry);
  }
  return children;
}
function isPlumbing({ rules, tokens, skips }, rule) {
  const { origin, left, right } = rules[rule];
  if (origin === "start" || origin === "set" || origin === "disregard")
    return true;
  if (skips.length === 0 || tokens[left[0]].name !== undefined)
    return false;
  const isRun = (skip) => left[0] === skip || left[0] === rules[tokens[skip].rules[1]].right[0];
  return skips.some(isRun) || (right.length === 1 && tokens[right[0]].disregarded);
}
function isShown(grammar, { event, stack }) {
  return event !== "reduce" || !isPlumbing(grammar, stack.rule);
}
function describeStep(run, { event, stack }) {
  const { grammar } = run.program.automaton;
  const { display, keyword } = grammar.tokens[stack.token];
  if (event === "shift") {
    const isNewline = grammar.tokens[stack.token].terminal === grammar.indentation?.newline;
    return \`shift \${keyword || stack.end === stack.start || isNewline ? display : spellUnit(run, stack.start)}\`;
  }
  if (event !== "reduce")
    return event;
  const chose = legalTokens(run.program, stack).length > 1;
  return \`reduce \${spellRule(grammar, stack.rule)}\${chose ? \` (as \${display}, the first legal token)\` : ""}\`;
}
function topEntries(grammar, stack, most) {
  const entries = [];
  for (let entry = stack; entry.below && entries.length < most; entry = entry.below) {
    if (!grammar.skips.includes(entry.token))
      entries.push(entry);
  }
  return entries.reverse();
}
function rulesInProgress({ automaton }, stack, most) {
  const { grammar, items, states } = automaton;
  const found = new Map();
  const awaited = new Map();
  const visit = (entry, item) => {
    const own = items.rule[item];
    const rule = grammar.rules[own].isShortened ? own : firstCopy(grammar, own);
    const position = item - items.first[own];
    let origin = entry;
    for (let count = 0; count < position; count++)
      origin = origin.below;
    const key = \`\${origin.depth} \${rule}\`;
    if (position > 0 && !isPlumbing(grammar, rule) && !found.has(key))
      found.set(key, { rule, position });
    const tokens = awaited.get(origin) ?? new Set();
    for (const token of grammar.rules[own].left)
      tokens.add(token);
    awaited.set(origin, tokens);
  };
  for (const item of states[stack.state].kernel)
    visit(stack, item);
  for (let entry = stack.below; entry && found.size < most; entry = entry.below) {
    for (const token of awaited.get(entry) ?? []) {
      for (const item of states[targetOf(states[entry.state], token)]?.kernel ?? [])
        visit(entry, item - 1);
    }
  }
  return [...found.values()].slice(0, most);
}
function combined(kind, parts) {
  const flat = parts.flatMap((part) => part.kind === kind ? part.parts : [part]);
  return flat.length === 1 ? flat[0] : { kind, parts: flat };
}
function browser() {
  return self;
}
function html(tag, attributes = {}, ...children) {
  return filled(browser().document.createElement(tag), attributes, children.flat());
}
function svg(tag, attributes = {}, ...children) {
  return filled(browser().document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children.flat());
}
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      element.setAttribute(name, String(value));
  }
  for (const child of children)
    if (child)
      element.append(child);
  return element;
}
function button(label, onClick, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}
function joined(parts, separator) {
  return parts.flatMap((part, index) => index === 0 ? [part] : [separator, part]);
}
function counted(amount, noun) {
  return \`\${amount.toLocaleString("en")} \${noun}\${amount === 1 ? "" : "s"}\`;
}
function paged(container, members, render, { size = 100, onScroll = false } = {}) {
  let shown = 0;
  const extend = () => {
    container.append(...members.slice(shown, shown += size).map(render));
    more.textContent = \`Show more (\${(members.length - shown).toLocaleString("en")} left)\`;
    more.hidden = shown >= members.length;
  };
  const more = button("", extend, { class: "more" });
  extend();
  if (onScroll && !more.hidden) {
    const near = (entries) => entries.at(-1).isIntersecting ? extend() : undefined;
    new (browser().IntersectionObserver)(near, { rootMargin: "600px" }).observe(more);
  }
  return html("div", {}, container, more);
}
function excerptOf(text, most = 60) {
  const cut = text.length > most ? \`\${text.slice(0, most - 1).toWellFormed()}…\` : text;
  return cut.replace(/\\p{Cc}/gu, (code) => JSON.stringify(code).slice(1, -1));
}
function baseName(path) {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\\\")) + 1);
}
function lineOf(grammar, { file, line }) {
  return file === grammar.file ? { line } : { line, file };
}
function describeLine({ line, file }) {
  return \`\${line ?? ""}\${file === undefined ? "" : \` of \${file}\`}\`;
}
function modelOf(data) {
  const { grammar, conflicts, resolved, forks, entryPoints } = data;
  const keyLists = data.keyLists.map((list) => Int32Array.from(list));
  const [unpackTargets, unpackActions] = [rowUnpacker(keyLists), rowUnpacker(keyLists)];
  const states = data.states.map((packed) => {
    const [shifts, gotos] = [packed.shifts, packed.gotos].map(unpackTargets).map(([tokens, targets]) => ({
      tokens,
      targets,
    }));
    const [terminals, actions] = unpackActions(packed.actions);
    const kernel = Int32Array.from(packed.kernel);
    return { ...packed, kernel, shifts: shifts, gotos: gotos, terminals, actions, lookaheads: [] };
  });
  const { next, rule, first } = data.items;
  const items = { next: Int32Array.from(next), rule: Int32Array.from(rule), first: Int32Array.from(first) };
  const automaton = { grammar, items, states, conflicts, resolved, forks, entryPoints };
  const sets = new Map();
  const originals = [];
  grammar.tokens.forEach(({ kind, display, inner, original }, token) => {
    if (kind === "set" && !sets.has(display))
      sets.set(display, token);
    originals.push(originals[inner ?? original ?? token] ?? (kind === "set" ? sets.get(display) : token));
  });
  const users = grammar.tokens.map(() => []);
  const listed = [...grammar.rules.keys()].filter((rule) => !isPlumbing(grammar, rule) && firstCopy(grammar, rule) === rule &&
    grammar.tokens[grammar.rules[rule].left[0]].original === undefined);
  for (const rule of listed) {
    for (const token of new Set(elementsOf(grammar, rule).map((token) => originals[token])))
      users[token].push(rule);
  }
  const program = {
    ...data.program,
    automaton,
    language: languageOf(automaton, data.program.eof, pairTables(automaton)),
  };
  return { data, grammar, automaton, program, originals, listed, users };
}
function rowUnpacker(keyLists) {
  const latest = [];
  return (row) => {
    for (let index = 1; index < row.length; index += 2)
      latest[row[index]] = row[index + 1];
    const keys = keyLists[row[0]];
    return [keys, keys.map((key) => latest[key])];
  };
}
function elementsOf({ rules }, rule) {
  return rules[rule].written ?? rules[rule].right;
}
function rulesOf(grammar, token) {
  return grammar.tokens[token].rules.filter((rule) => firstCopy(grammar, rule) === rule);
}
function namedUsers({ grammar, users }, token) {
  const named = new Set();
  const inner = new Set([token]);
  for (const used of inner) {
    for (const user of users[used].flatMap((rule) => grammar.rules[rule].left)) {
      (grammar.tokens[user].name === undefined ? inner : named).add(user);
    }
  }
  return [...named].filter((user) => user !== token);
}
function wayTo({ automaton: { states } }, goal) {
  const parents = new Map([[0, 0]]);
  for (const state of parents.keys()) {
    if (state === goal)
      break;
    for (const target of successorsOf(states[state]))
      if (!parents.has(target))
        parents.set(target, state);
  }
  const way = [];
  for (let state = goal; state > 0; state = parents.get(state) ?? 0)
    way.push(state);
  return way.reverse();
}
function styleOf({ kind, terminal, name }) {
  return kind === "set" && name !== undefined ? "set" : terminal >= 0 || kind === "set" ? "terminal" : "nonterminal";
}
function tokenLink({ grammar, originals }, token) {
  const original = grammar.tokens[originals[token]];
  return html("a", { href: \`#token/\${originals[token]}\`, class: styleOf(original) }, original.display);
}
function tokenLinks(model, tokens) {
  return joined(tokens.map((token) => tokenLink(model, token)), ", ");
}
function stateLink(state) {
  return html("a", { href: \`#state/\${state}\`, class: "number", title: \`State \${state}\` }, \`S\${state}\`);
}
function ruleLink(rule) {
  return html("a", { href: \`#rule/\${rule}\`, class: "number", title: \`Rule \${rule}\` }, \`R\${rule}\`);
}
function ruleText(model, rule, position) {
  const { left } = model.grammar.rules[rule];
  const right = elementsOf(model.grammar, rule);
  const mark = (index) => index === position && html("b", { class: "point" }, "•");
  const elements = right.flatMap((token, index) => [
    index > 0 ? ", " : " ",
    mark(index),
    index === position && " ",
    tokenLink(model, token),
  ]);
  return html("code", {}, tokenLinks(model, left), " ->", elements, position === right.length && " ", mark(right.length));
}
function ruleRow(model, rule, position) {
  return row(ruleLink(rule), ruleText(model, rule, position), lineLabel(model, model.grammar.rules[rule].span));
}
function itemRow(model, item) {
  const { rule, first } = model.automaton.items;
  return ruleRow(model, rule[item], item - first[rule[item]]);
}
function row(label, body, remark) {
  return html("li", {}, html("span", {}, label), html("div", {}, body), remark);
}
function rows(...members) {
  return html("ul", { class: "rows" }, ...members);
}
function lineLabel({ grammar }, span) {
  const { line, file } = lineOf(grammar, span);
  return html("span", { class: "faint line" }, \`line \${describeLine({ line, file: file && baseName(file) })}\`);
}
function badge(text, style = "") {
  return html("span", { class: \`badge \${style}\` }, text);
}
function badgesOf({ grammar }, token) {
  const { keyword, lexeme, disregarded, sticky, subgrammar, hidden, nullable, precedence } = grammar.tokens[token];
  return [
    token === grammar.start && "grammar token",
    grammar.entries.some((entry) => entry.token === token) && "entry point",
    token === grammar.word ? "word token" : lexeme && "lexeme",
    keyword?.reserved && "reserved",
    keyword?.soft && "soft",
    disregarded && "disregarded",
    sticky && "sticky",
    subgrammar && "subgrammar",
    hidden && "hidden",
    nullable && "can be empty",
    precedence && \`\${precedence.associativity} \${precedence.level}\`,
  ].map((text) => text && badge(text));
}
function section(title, ...children) {
  return html("section", { class: "card" }, html("h3", {}, title), ...children);
}
function shapeOf_(grammar, token) {
  const { tokens, rules } = grammar;
  const rightsOf = (token) => rulesOf(grammar, token).map((rule) => elementsOf(grammar, rule));
  const element = (token) => {
    const { kind, name, excluded, display, inner, original } = tokens[token];
    if ((inner ?? original) !== undefined)
      return element((inner ?? original));
    const isInPlace = kind === "virtual" && name === undefined && !excluded && !/^repeat<.*>$/.test(display);
    return isInPlace ? shapeOf_(grammar, token) : { kind: "token", token };
  };
  const sequence = (right) => combined("sequence", right.filter((token) => tokens[token].kind !== "action").map(element));
  const nothing = sequence([]);
  const rights = rightsOf(token);
  const isEnding = ([ending]) => tokens[ending]?.kind === "virtual" &&
    tokens[ending].rules.some((rule) => rules[rule].origin === "virtual" && rules[rule].right.length === 2) &&
    rightsOf(ending).every(([first]) => first !== ending);
  if (tokens[token].rules.every((rule) => rules[rule].origin === "virtual") && rights.every(isEnding)) {
    const body = combined("choice", rights.map(([ending]) => sequence(rightsOf(ending)[0])));
    return { kind: "loop", body, separator: nothing, alternates: true };
  }
  const [base, step] = rights[0]?.includes(token) ? rights.toReversed() : rights;
  if (rights.length === 2 && !base.includes(token) && step.length > 1 && step.lastIndexOf(token) === 0) {
    const repeated = step.slice(1);
    if (base.length === 0) {
      return combined("choice", [nothing, { kind: "loop", body: sequence(repeated), separator: nothing }]);
    }
    const cut = repeated.length - base.length;
    if (base.every((token, index) => token === repeated[cut + index])) {
      return { kind: "loop", body: sequence(base), separator: sequence(repeated.slice(0, cut).reverse()) };
    }
  }
  return combined("choice", rights.map(sequence));
}
function bend() {
  return 8;
}
function diagram(model, token, most = Infinity) {
  const shape = shapeOf_(model.grammar, token);
  const rest = shape.kind === "choice" ? shape.parts.slice(most) : [];
  const shown = shape.kind === "choice" ? { ...shape, parts: shape.parts.slice(0, most) } : shape;
  const more = rest.length > 0 && html("a", { href: \`#token/\${token}\` }, \`and \${counted(rest.length, "more rule")}\`);
  return html("div", { class: "scroll" }, picture(model, shown, model.grammar.tokens[token].display), more);
}
function picture(model, shape, title) {
  const margin = 2 * bend();
  const room = Math.max(420, Math.min(browser().document.body.clientWidth, 1200) - 110);
  const part = layOutShape(model, shape, room);
  const [width, y] = [part.width + 2 * margin + 4, part.up + 6];
  const boxes = [];
  let path = \`M2 \${y - 6}v12M\${width - 2} \${y - 6}v12\`;
  const drawing = { track: (...points) => path += roundedPath(points), add: (box) => boxes.push(box) };
  drawAcross(drawing, part, 2, width - 2, y, margin);
  const size = pictureAttributes(\`Diagram of \${title}\`, width, y + part.down + 8);
  return svg("svg", size, svg("path", { d: path, class: "track" }), boxes);
}
function pictureAttributes(label, width, height) {
  const style = \`min-width:\${Math.round(0.62 * width)}px\`;
  return { width, viewBox: \`0 0 \${width} \${height}\`, style, role: "group", "aria-label": label };
}
function layOutShape(model, shape, room) {
  if (shape.kind === "token")
    return tokenBox(model, shape.token);
  if (shape.kind === "label")
    return plainBox(shape.text, shape.style);
  const inner = (part) => layOutShape(model, part, room - 4 * bend());
  if (shape.kind === "loop")
    return loopOf(inner(shape.body), inner(shape.separator), shape.alternates ?? false);
  if (shape.kind === "choice")
    return choiceOf(shape.parts.map(inner));
  const lines = [[]];
  let width = 0;
  for (const part of shape.parts.map(inner)) {
    if (width > 0 && width + part.width > room - 4 * bend()) {
      lines.push([]);
      width = 0;
    }
    lines.at(-1).push(part);
    width += part.width + 2 * bend();
  }
  return lines.length === 1 ? lineOfParts(lines[0]) : wrapped(lines.map(lineOfParts));
}
function labelWidth(label) {
  return Math.round(7.8 * [...label].reduce((cells, character) => cells + (character >= "\\u2e80" ? 2 : 1), 0));
}
function labelBox(label, [x, y], round) {
  const width = labelWidth(label) + 18;
  return [
    svg("rect", { x: x - width / 2, y: y - 12, width, height: 24, rx: round ? 12 : 3 }),
    svg("text", { x, y: y + 4.5, textLength: labelWidth(label) }, label),
  ];
}
function tokenBox({ grammar, originals, data }, copy) {
  const index = originals[copy];
  const token = grammar.tokens[index];
  const label = excerptOf(token.display, 48);
  const style = styleOf(token);
  const width = labelWidth(label) + 18;
  const draw = (drawing, x, y) => {
    const title = style === "set" && svg("title", {}, data.sets[index]);
    const box = labelBox(label, [x + width / 2, y], style !== "nonterminal");
    drawing.add(svg("a", { href: \`#token/\${index}\`, class: style }, title, box));
  };
  return { width, up: 12, down: 12, draw };
}
function plainBox(text, style) {
  const label = excerptOf(text, 48);
  const width = labelWidth(label) + 18;
  const draw = (drawing, x, y) => drawing.add(svg("g", { class: style }, labelBox(label, [x + width / 2, y], style === "terminal")));
  return { width, up: 12, down: 12, draw };
}
function lineOfParts(parts) {
  const gap = 2 * bend();
  return {
    width: Math.max(0, parts.reduce((sum, { width }) => sum + width + gap, -gap)),
    up: parts.reduce((most, { up }) => Math.max(most, up), 0),
    down: parts.reduce((most, { down }) => Math.max(most, down), 0),
    draw(drawing, x, y) {
      parts.forEach((part, index) => {
        if (index > 0)
          drawing.track([x - gap, y], [x, y]);
        part.draw(drawing, x, y);
        x += part.width + gap;
      });
    },
  };
}
function stacked(parts, gap, side) {
  let level = 0;
  const levels = parts.map(({ up }, index) => level += index === 0 ? 0 : Math.max(2 * bend(), parts[index - 1].down + gap + up));
  const width = parts.reduce((most, { width }) => Math.max(most, width), 0) + 2 * side;
  return { width, up: parts[0].up, down: level + parts.at(-1).down, levels };
}
function choiceOf(parts) {
  const step = bend();
  const { levels, ...size } = stacked(parts, step, 2 * step);
  const draw = (drawing, x, y) => {
    const end = x + size.width;
    parts.forEach((part, index) => {
      const level = y + levels[index];
      if (index === 0)
        return drawAcross(drawing, part, x, end, y, 2 * step);
      drawing.track([x, y], [x + step, y], [x + step, level], [x + 2 * step, level]);
      drawAcross(drawing, part, x + 2 * step, end - 2 * step, level, 0);
      drawing.track([end - 2 * step, level], [end - step, level], [end - step, y], [end, y]);
    });
  };
  return { ...size, draw };
}
function loopOf(body, separator, alternates) {
  const step = bend();
  const note = "no choice twice in a row";
  const caption = { width: 140, up: 0, down: 16, draw: separator.draw };
  const { levels: [, level], ...size } = stacked([body, alternates ? caption : separator], step, 2 * step);
  const draw = (drawing, x, y) => {
    const [left, right, back] = [x + 2 * step, x + size.width - 2 * step, y + level];
    const centred = (part) => (right - left - part.width) / 2;
    drawAcross(drawing, body, x, x + size.width, y, 2 * step + centred(body));
    drawing.track([right - step / 2, y], [right + step, y], [right + step, back], [right, back]);
    drawAcross(drawing, separator, left, right, back, centred(separator));
    drawing.track([left, back], [left - step, back], [left - step, y], [left + step / 2, y]);
    const arrow = separator.width === 0 ? (left + right) / 2 - 3 : right - 1;
    drawing.add(svg("path", { d: \`M\${arrow} \${back}l6 -3.5v7z\`, class: "arrow" }));
    if (alternates)
      drawing.add(svg("text", { x: (left + right) / 2, y: back + 15, class: "caption" }, note));
  };
  return { ...size, draw };
}
function wrapped(lines) {
  const step = bend();
  const { levels, ...size } = stacked(lines, 4 * step, 2 * step);
  const draw = (drawing, x, y) => {
    const [left, end] = [x + 2 * step, x + size.width + 2 * step];
    drawing.track([x, y], [left, y]);
    lines.forEach((line, index) => {
      const [level, right, next] = [y + levels[index], left + line.width, levels[index + 1]];
      line.draw(drawing, left, level);
      if (next === undefined)
        return drawing.track([right, level], [end - step, level], [end - step, y], [end, y]);
      const between = level + line.down + 2 * step;
      const turn = [[right + step, level], [right + step, between], [x + step, between], [x + step, y + next]];
      drawing.track([right, level], ...turn, [left, y + next]);
    });
  };
  return { ...size, width: size.width + 2 * step, draw };
}
function drawAcross(drawing, part, from, to, y, indent) {
  drawing.track([from, y], [from + indent, y]);
  part.draw(drawing, from + indent, y);
  drawing.track([from + indent + part.width, y], [to, y]);
}
function roundedPath(points) {
  const towards = ([x, y], [toX, toY]) => \`\${x + Math.sign(toX - x) * bend()} \${y + Math.sign(toY - y) * bend()}\`;
  return points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after)
      return \`\${before ? "L" : "M"}\${point.join(" ")}\`;
    return \`L\${towards(point, before)}Q\${point.join(" ")} \${towards(point, after)}\`;
  }).join("");
}
function filteredList({ noun, members, textOf, render }, container = rows, size = 150) {
  const filter = html("input", {
    type: "search",
    placeholder: \`Filter \${noun}  ( / )\`,
    "aria-label": \`Filter \${noun}\`,
  });
  const total = html("span", { class: "faint", role: "status" });
  const results = html("div");
  const texts = members.map((member) => textOf(member).toLowerCase());
  const update = () => {
    const wanted = filter.value.trim().toLowerCase();
    const matches = members.filter((_, index) => texts[index].includes(wanted));
    const exact = members.filter((_, index) => texts[index] === wanted);
    total.textContent = \`\${wanted === "" ? "" : \`\${matches.length} of \`}\${members.length} \${noun}\`;
    results.replaceChildren(paged(container(), [...new Set([...exact, ...matches])], render, { size, onScroll: true }));
  };
  filter.addEventListener("input", update);
  update();
  return html("div", {}, html("div", { class: "bar" }, filter, total), results);
}
function diagramsView(model) {
  const { grammar: { tokens, rules, start, file }, originals, data: { templates } } = model;
  const card = (title, ...body) => html("section", { class: "card" }, html("h3", {}, title), body);
  const named = [...tokens.keys()].filter((token) => hasDiagram(model, token) && tokens[token].name !== undefined && originals[token] === token);
  const cards = [
    ...named.filter((token) => tokens[token].template === undefined).map((token) => ({
      title: tokens[token].display,
      span: token === start ? undefined : rules[tokens[token].rules[0]].span,
      render: () => card([tokenLink(model, token), ...badgesOf(model, token), lineLabel(model, tokens[token].span)], diagram(model, token, 20), usedBy(model, token)),
    })),
    ...templates.map(({ name, title, span, shape }) => ({
      title,
      span,
      render: () => {
        const uses = named.filter((token) => tokens[token].template === name);
        return card([html("code", {}, title), lineLabel(model, span)], html("div", { class: "scroll" }, picture(model, shape, title)), uses.length > 0 && html("p", { class: "faint" }, "Used as ", tokenLinks(model, uses)));
      },
    })),
  ];
  const files = [...new Set([file, ...cards.map(({ span }) => span?.file)])];
  const rankOf = (span) => span ? files.indexOf(span.file) : -1;
  cards.sort((left, right) => rankOf(left.span) - rankOf(right.span) || left.span.start - right.span.start);
  return filteredList({
    noun: "diagrams",
    members: [...cards.keys()],
    textOf: (index) => cards[index].title,
    render: (index) => cards[index].render(),
  }, () => html("div", { class: "gallery" }), 30);
}
function hasDiagram({ grammar }, token) {
  const { kind, rules, excluded } = grammar.tokens[token];
  return (kind === "named" || kind === "virtual") && rules.length > 0 && !excluded;
}
function usedBy(model, token) {
  const most = 12;
  const users = namedUsers(model, token);
  const rest = users.length > most && \` and \${users.length - most} more\`;
  return users.length > 0 && html("p", { class: "faint" }, "Used by ", tokenLinks(model, users.slice(0, most)), rest);
}
function tokensView(model) {
  const { grammar: { tokens }, originals, users, data } = model;
  const members = [...tokens.keys()].filter((token) => {
    const { kind, name } = tokens[token];
    return originals[token] === token && (name !== undefined || (kind !== "virtual" && users[token].length > 0));
  });
  const order = ["production", "virtual", "set", "keyword", "terminal", "character", "action"];
  const rank = (token) => order.indexOf(kindOf(model, token));
  members.sort((left, right) => rank(left) - rank(right) || tokens[left].span.start - tokens[right].span.start);
  const render = (token) => {
    const { name, span } = tokens[token];
    const set = name !== undefined && data.sets[token] && \` = \${data.sets[token]}\`;
    const body = [html("code", {}, tokenLink(model, token), set), ...badgesOf(model, token)];
    return row(html("span", { class: "faint" }, kindOf(model, token)), body, lineLabel(model, span));
  };
  return filteredList({ noun: "tokens", members, textOf: (token) => tokens[token].display, render });
}
function kindOf({ grammar }, token) {
  const { kind, literal } = grammar.tokens[token];
  if (kind === "set")
    return literal === undefined ? "set" : "character";
  return kind === "named" ? "production" : kind === "external" ? "terminal" : kind;
}
function rulesView(model) {
  const { grammar } = model;
  return filteredList({
    noun: "rules",
    members: model.listed,
    textOf: (rule) => \`R\${rule} \${spellRule(grammar, rule)}\`,
    render: (rule) => ruleRow(model, rule),
  });
}
function statesView(model) {
  const { grammar, items, states } = model.automaton;
  const spellings = grammar.rules.map((_, rule) => spellRule(grammar, rule));
  return filteredList({
    noun: "states",
    members: [...states.keys()],
    textOf: (state) => \`S\${state} \${Array.from(states[state].kernel, (item) => spellings[items.rule[item]]).join("\\n")}\`,
    render: (state) => stateRow(model, state),
  });
}
function stateRow(model, state) {
  const most = 3;
  const { items, states } = model.automaton;
  const { kernel } = states[state];
  const lines = Array.from(kernel.subarray(0, most), (item) => {
    const rule = items.rule[item];
    return html("div", {}, ruleText(model, rule, item - items.first[rule]));
  });
  const rest = kernel.length > most && html("span", { class: "faint" }, \`and \${kernel.length - most} more\`);
  return row(stateLink(state), [...lines, rest]);
}
function listSection(title, members, render) {
  return members.length > 0 && section(title, paged(rows(), members, render, { size: 40 }));
}
function tokenView(model, token) {
  const { grammar, automaton: { states }, originals, users, data } = model;
  const { display, span, kind } = grammar.tokens[token];
  const entered = [...states.keys()].filter((state) => state > 0 && originals[states[state].token] === token);
  return html("div", {}, html("h2", {}, html("code", {}, display), badge(kindOf(model, token)), badgesOf(model, token), lineLabel(model, span)), data.sets[token] && section("Characters", html("code", {}, data.sets[token])), hasDiagram(model, token) && section("Diagram", diagram(model, token), usedBy(model, token)), listSection(kind === "set" ? "Pieces" : "Rules", rulesOf(grammar, token), (rule) => ruleRow(model, rule)), listSection("Used in", users[token], (rule) => ruleRow(model, rule)), listSection("Leads to", entered, (state) => stateRow(model, state)));
}
function ruleView(model, rule) {
  const { grammar, items, states, conflicts, resolved } = model.automaton;
  const { span, precedence, origin } = grammar.rules[rule];
  const places = states.flatMap(({ kernel, actions, defaultAction }, state) => {
    const item = kernel.find((item) => items.rule[item] === rule);
    if (item !== undefined)
      return [{ state, position: item - items.first[rule] }];
    return defaultAction === ~rule || actions.includes(~rule) ? [{ state, position: 0 }] : [];
  }).sort((left, right) => left.position - right.position);
  const badges = [
    origin !== "user" && badge("made by ag"),
    precedence && badge(\`\${precedence.associativity} \${precedence.level}\`),
  ];
  return html("div", {}, html("h2", {}, \`Rule \${rule}\`, badges, lineLabel(model, span)), html("p", { class: "card" }, ruleText(model, rule)), conflictSection(model, [...conflicts, ...resolved].filter(({ rules }) => rules.includes(rule))), listSection("States", places, ({ state, position }) => row(stateLink(state), ruleText(model, rule, position))));
}
function stateView(model, state) {
  const { grammar, states, conflicts, resolved, forks } = model.automaton;
  const { kernel, gotos: { tokens, targets }, terminals, actions, defaultAction } = states[state];
  const way = wayTo(model, state).flatMap((next) => [tokenLink(model, states[next].token), stateLink(next)]);
  const own = forks.filter((fork) => fork.state === state);
  const plain = [...terminals.keys()].filter((index) => !own.some(({ terminal }) => terminal === terminals[index]));
  const decisions = [...groupBy(plain, (index) => actions[index])].map(([action, indexes]) => [
    tokenLinks(model, indexes.map((index) => grammar.terminals[terminals[index]])),
    action,
  ]);
  const forkRow = ({ terminal, actions, soft }) => row(html("code", {}, tokenLink(model, grammar.terminals[terminal])), joined([...actions.map(actionText), ...soft ? ["read its characters otherwise"] : []], " or "));
  decisions.push([[decisions.length > 0 ? "anything else" : "anything"], defaultAction]);
  const onward = (on, action) => row(actionText(action), html("code", {}, on));
  return html("div", {}, html("h2", {}, \`State \${state}\`), state > 0 && section("A shortest way here", html("code", {}, joined([stateLink(0), ...way], " "))), listSection("Rules in progress", [...kernel], (item) => itemRow(model, item)), conflictSection(model, [...conflicts, ...resolved].filter((conflict) => conflict.state === state)), listSection("Decided by looking ahead", own, forkRow), listSection("On the next input", decisions.sort(([, left], [, right]) => Number(left > 0) - Number(right > 0)), ([on, action]) => onward(on, action)), listSection("After a reduction", [...tokens.keys()], (index) => row(html("span", {}, "go to ", stateLink(targets[index])), html("code", {}, tokenLink(model, tokens[index])))), listSection("Comes from", predecessorsOf(model.automaton)[state], (from) => stateRow(model, from)));
}
function actionText(action) {
  if (action > 0)
    return html("span", {}, "shift ", stateLink(action));
  return action >= ~0
    ? html("span", {}, action === 0 ? "error" : "accept")
    : html("span", {}, "reduce ", ruleLink(~action));
}
function conflictSection(model, conflicts, title = "Conflicts") {
  return listSection(title, conflicts, ({ state, terminal, shift, rules, chosen, resolution }) => {
    const lookahead = html("code", {}, tokenLink(model, model.grammar.terminals[terminal]));
    const rivals = [shift && "shift", ...rules.map((rule) => html("span", {}, "reduce ", ruleLink(rule)))];
    const open = model.grammar.settings.lookAhead ? badge("look ahead") : badge("open", "bad");
    const outcome = resolution ? badge(resolution) : html("a", { href: "#conflicts" }, open);
    const body = ["on ", lookahead, ": ", ...joined(rivals.filter(Boolean), " or "), " → ", actionText(chosen)];
    return row(stateLink(state), body, outcome);
  });
}
function conflictsView(model) {
  const { explanations: { causes: all, omitted }, warnings, resolved } = model.data;
  const [causes, left] = [all.filter(({ severity }) => severity), all.filter(({ severity }) => !severity)];
  const verdict = left.length > 0
    ? "No ambiguity that matters was found."
    : "No open conflicts and no keyword anomalies.";
  const warningRow = ({ span, message, fix }) => row(lineLabel(model, span), [message, fix && html("div", { class: "faint" }, \`Fix: \${fix}\`)]);
  return html("div", {}, causes.length === 0 && html("p", { class: "card good" }, verdict), paged(html("div"), causes, (cause) => causeCard(model, cause), { size: 10, onScroll: true }), omitted > 0 && html("p", { class: "card" }, \`The setting max conflicts leaves \${omitted} more unexplained.\`), listSection("Other warnings", warnings.filter(({ severity }) => severity !== "advice"), warningRow), listSection("Advice", warnings.filter(({ severity }) => severity === "advice"), warningRow), left.length > 0 && html("h2", {}, "Left to look ahead"), left.length > 0 && paged(html("div"), left, (cause) => causeCard(model, cause), { size: 10 }), conflictSection(model, resolved, counted(resolved.length, "resolved conflict")));
}
function causeCard(model, { message, span, readings, remarks, fix, sites }) {
  const most = 12;
  const states = [...new Set(sites.map(({ state }) => state))];
  const rest = states.length > most && \` and \${states.length - most} more\`;
  return html("section", { class: "card conflict" }, html("h3", {}, html("span", {}, message), lineLabel(model, span)), html("div", { class: "columns" }, readings.map((reading) => readingPane(model, reading))), remarks.map((remark) => html("p", {}, remark)), fix && html("div", { class: "fix" }, html("b", {}, "Fix"), html("pre", {}, fix.text)), html("p", { class: "faint" }, "In ", joined(states.slice(0, most).map(stateLink), " "), rest));
}
function readingPane(model, { action, taken, rule, example }) {
  const heading = html("h4", {}, action, taken && badge("the parser does this", "good"));
  if (!example)
    return html("div", { class: "reading" }, heading, rows(ruleRow(model, rule)));
  const { text, entry, point, literal, steps } = example;
  const visible = (part) => excerptOf(part, 400);
  const start = entry === undefined ? "" : \`&start=\${encodeURIComponent(entry)}\`;
  const traced = literal && model.program.inputKind !== "tokens" &&
    html("a", { href: \`#trace/\${encodeURIComponent(text.toWellFormed())}\${start}\` }, "Trace it");
  const marked = [visible(text.slice(0, point)), html("b", { class: "point" }, "•"), visible(text.slice(point))];
  return html("div", { class: "reading" }, heading, html("p", { class: "example" }, html("code", {}, marked), traced), treePicture(model, example), rows(steps.map(({ rule, spelling, span }) => row(ruleLink(rule), html("code", {}, spelling), span && lineLabel(model, span)))));
}
function decisivePart(tree) {
  const parts = tree.children.flatMap((child) => decisivePart(child) ?? []);
  return tree.decisive || parts.length > 1 ? tree : parts[0];
}
function treePicture({ grammar, originals }, { tree: whole, text }) {
  const tree = decisivePart(whole) ?? whole;
  const [rise, gap] = [40, 6];
  const labelOf = ({ label }) => excerptOf(label, 28);
  const textOf = ({ start, end, children }) => children.length > 0 ? "" : excerptOf(text.slice(start, end), 20);
  const sizes = new Map();
  const measure = (node) => {
    const below = node.children.map(measure);
    const inner = below.reduce((sum, { width }) => sum + width, 0);
    const width = Math.max(inner, labelWidth(labelOf(node)) + 18 + gap, labelWidth(textOf(node)) + gap);
    sizes.set(node, { width, inner, depth: 1 + below.reduce((most, { depth }) => Math.max(most, depth), 0) });
    return sizes.get(node);
  };
  const { width, depth } = measure(tree);
  const bottom = depth * rise + 12;
  const boxes = [];
  let [edges, drops] = ["", ""];
  const draw = (node, left, y) => {
    const size = sizes.get(node);
    let next = left + (size.width - size.inner) / 2;
    const centres = node.children.map((child) => {
      const centre = draw(child, next, y + rise);
      next += sizes.get(child).width;
      return centre;
    });
    const half = labelWidth(labelOf(node)) / 2 + 9 + gap / 2;
    const middle = centres.length > 0 ? (centres[0] + centres.at(-1)) / 2 : left + size.width / 2;
    const x = Math.min(Math.max(middle, left + half), left + size.width - half);
    for (const centre of centres)
      edges += \`M\${x} \${y + 12}L\${centre} \${y + rise - 12}\`;
    if (textOf(node) !== "") {
      drops += \`M\${x} \${y + 12}V\${bottom - 14}\`;
      boxes.push(svg("text", { x, y: bottom, class: "leaf" }, textOf(node)));
    }
    const style = styleOf(grammar.tokens[originals[node.token]]);
    const attributes = { href: \`#token/\${originals[node.token]}\`, class: node.decisive ? "decisive" : style };
    boxes.push(svg("a", attributes, labelBox(labelOf(node), [x, y], style !== "nonterminal")));
    return x;
  };
  draw(tree, 0, 14);
  const lines = [svg("path", { d: edges, class: "track" }), svg("path", { d: drops, class: "track drop" })];
  const attributes = { ...pictureAttributes("Parse tree", width, bottom + 8), class: "tree" };
  return html("div", { class: "scroll" }, svg("svg", attributes, lines, boxes));
}
function forestOutline(model, run, stack) {
  const [mostRoots, mostNodes, deepest] = [100, 300, 24];
  const { grammar, program } = model;
  const closed = [];
  let nodes = 0;
  const outline = (entries, depth) => paged(html("ul"), entries, (entry) => {
    nodes++;
    const token = grammar.tokens[entry.token];
    const text = entryText(run, entry);
    const children = childrenOf(grammar, entry);
    const shown = text && html("span", { class: children.length > 0 ? "faint" : "matched" }, text);
    if (children.length === 0)
      return html("li", { class: "leaf" }, tokenLink(model, entry.token), shown);
    const details = html("details", {}, html("summary", {}, html("span", { class: styleOf(token) }, token.display), shown));
    const fill = () => {
      if (!details.querySelector("ul"))
        details.append(outline(children, depth + 1));
    };
    const open = () => {
      fill();
      details.open = true;
    };
    details.addEventListener("toggle", fill);
    closed.push({ open, depth });
    return html("li", {}, details);
  });
  const roots = topEntries(grammar, stack, mostRoots).filter(({ token }) => !grammar.tokens[token].disregarded)
    .flatMap((entry) => program.branches[entry.token] ? nodesOf(grammar, entry) : [entry]);
  const forest = html("div", { class: "outline" }, outline(roots, 0));
  for (const { open, depth } of closed)
    if (nodes < mostNodes && depth < deepest)
      open();
  return forest;
}
function entryText({ input, program }, { token, start, end }) {
  const [from, to] = offsetsOf(input, start, end);
  const text = excerptOf(input.text.slice(from, Math.min(to, from + 80)));
  return [text, \`'\${text}'\`, \`"\${text}"\`].includes(program.automaton.grammar.tokens[token].display) ? "" : text;
}
function record(program, text, entryState) {
  const run = { program, input: readInput(program, text), keepsTree: true, entryState };
  const snapshots = [firstSnapshot()];
  finish(run, (snapshot) => isShown(program.automaton.grammar, snapshot) && snapshots.push(snapshot));
  return { run, snapshots };
}
function stepAt({ run: { input }, snapshots }, offset) {
  const step = snapshots.findIndex(({ position }) => offsetAt(input, position) >= offset);
  return step < 0 ? snapshots.length - 1 : step;
}
function createTrace(model) {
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
  const starts = html("select", { "aria-label": "Start from" }, html("option", { value: "" }, grammar.tokens[grammar.start].display), entryPoints.map(({ name }) => html("option", { value: name }, name)));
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
  const goTo = (wanted) => {
    const { run, snapshots } = recording;
    const steps = snapshots.length - 1;
    step = Math.max(0, Math.min(wanted, steps));
    slider.value = String(step);
    const snapshot = snapshots[step];
    action.replaceChildren(html("span", { class: "faint" }, \`Step \${step} of \${steps} \`), html("code", {}, describeStep(run, snapshot)));
    text.replaceChildren(...progressText(run, snapshot));
    text.scrollTop = text.querySelector("mark").offsetTop - 40;
    stack.replaceChildren(stackRows(model, run, snapshot));
    rules.replaceChildren(...rulesPane(model, run, snapshot));
    tree.replaceChildren(forestOutline(model, run, snapshot.stack));
  };
  const parse = () => {
    recording = record(program, editor.value, entryPoints.find(({ name }) => name === starts.value)?.state);
    const { run, snapshots } = recording;
    const [last, steps] = [snapshots.at(-1), snapshots.length - 1];
    const failure = last.event === "accept" ? undefined : failureAt(run, last);
    verdict.textContent = failure ? \`Line \${failure.line}, column \${failure.column}: \${failure.message}\` : "Accepted";
    verdict.setAttribute("class", failure ? "bad" : "good");
    slider.setAttribute("max", String(steps));
    goTo(steps);
  };
  const setText = (value, start = "") => {
    starts.value = start;
    editor.value = value;
    parse();
  };
  const moves = new Map([
    ["Home", () => goTo(0)],
    ["ArrowLeft", () => goTo(step - 1)],
    ["ArrowRight", () => goTo(step + 1)],
    ["End", () => goTo(Infinity)],
  ]);
  const move = (label, key) => button(label, moves.get(key), { "aria-keyshortcuts": key });
  editor.addEventListener("input", parse);
  starts.addEventListener("change", parse);
  slider.addEventListener("input", () => goTo(Number(slider.value)));
  const example = samples.length > 0 && button("Another example", () => setText(samples[++sample % samples.length]));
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
  const press = (key) => {
    moves.get(key)?.();
    return moves.has(key);
  };
  return { view, setText, press };
}
function progressText(run, snapshot) {
  const reach = 1500;
  const { input } = run;
  const { event, stack, position } = snapshot;
  const read = offsetAt(input, position);
  const failed = event === "error";
  const [start, end] = failed ? [read, failureAt(run, snapshot).end] : offsetsOf(input, stack.start, stack.end);
  const from = Math.max(0, end - reach);
  const part = (tag, style, start, end) => html(tag, { class: style }, input.text.slice(Math.max(from, start), end));
  return [
    part("span", "read", 0, start),
    part("mark", failed ? "bad" : "", start, end),
    part("span", "read", end, Math.min(read, end + reach)),
    part("span", "faint", Math.max(read, end), Math.max(read, end) + reach),
  ];
}
function stackRows(model, run, { stack }) {
  const most = 12;
  const entries = topEntries(model.grammar, stack, most + 1).reverse();
  const lines = entries.slice(0, most).map((entry) => row(stateLink(entry.state), html("code", {}, tokenLink(model, entry.token), " ", html("span", { class: "faint" }, entryText(run, entry)))));
  const bottom = entries.length > most
    ? ["…", \`\${entries[most].depth} more\`]
    : [stateLink(0), "start"];
  return rows(lines, row(bottom[0], html("span", { class: "faint" }, bottom[1])));
}
function rulesPane(model, run, snapshot) {
  const progress = rulesInProgress(model.program, snapshot.stack, 12);
  const expected = snapshot.event === "accept" ? "" : expectedAfter(run, snapshot.shifted);
  const next = expected.length > 0 ? ["Can come next: ", html("code", {}, expected)] : ["None."];
  return [
    rows(progress.map(({ rule, position }) => ruleRow(model, rule, position))),
    html("p", { class: "faint" }, next),
  ];
}
function startPage() {
  const window = browser();
  const { body } = window.document;
  const model = modelOf(JSON.parse(body.querySelector("#data").textContent));
  let trace;
  const views = new Map([
    ["diagrams", diagramsView],
    ["conflicts", conflictsView],
    ["trace", () => (trace = createTrace(model)).view],
    ["tokens", tokensView],
    ["rules", rulesView],
    ["states", statesView],
  ]);
  const causes = model.data.explanations.causes.filter(({ severity }) => severity).length;
  const tabs = new Map([...views.keys()].map((name) => {
    const alarm = name === "conflicts" && causes > 0 && badge(String(causes), "bad");
    return [name, html("a", { href: \`#\${name}\` }, name[0].toUpperCase() + name.slice(1), alarm)];
  }));
  const main = html("main", { tabindex: -1 });
  body.append(pageHeader(model, [...tabs.values()]), main);
  const built = new Map();
  const places = new Map();
  let current = "";
  const show = () => {
    const [, word = "", rest] = /^#(\\w+)(?:\\/(.*))?$/.exec(window.location.hash) ?? [];
    const detail = detailView(model, word, Number(rest));
    const tab = detail ? \`\${word}s\` : views.has(word) ? word : "diagrams";
    if (!detail && !built.has(tab))
      built.set(tab, views.get(tab)(model));
    places.set(current, window.scrollY);
    main.replaceChildren(detail ?? built.get(tab));
    current = detail ? "detail" : tab;
    if (tab === "trace" && rest !== undefined) {
      const query = new URLSearchParams(\`text=\${rest}\`);
      trace.setText(query.get("text"), query.get("start") ?? "");
    }
    for (const [name, link] of tabs)
      link.setAttribute("aria-current", name === tab ? "page" : "false");
    window.scrollTo(0, detail ? 0 : places.get(current) ?? 0);
  };
  window.history.scrollRestoration = "manual";
  window.addEventListener("hashchange", () => {
    show();
    main.focus({ preventScroll: true });
  });
  window.addEventListener("keydown", (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey || ["input", "textarea"].includes(event.target.localName)) {
      return;
    }
    if (event.key === "/")
      main.querySelector("textarea, input")?.focus();
    if (event.key === "/" || (current === "trace" && trace.press(event.key)))
      event.preventDefault();
  });
  show();
}
function detailView(model, kind, index) {
  if (kind === "token" && model.grammar.tokens[index])
    return tokenView(model, model.originals[index]);
  if (kind === "rule" && model.grammar.rules[index])
    return ruleView(model, index);
  return kind === "state" && model.automaton.states[index] ? stateView(model, index) : undefined;
}
function pageHeader({ data, grammar, automaton }, tabs) {
  const { style } = browser().document.documentElement;
  const switchTheme = () => {
    const dark = style.colorScheme
      ? style.colorScheme === "dark"
      : browser().matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = dark ? "light" : "dark";
  };
  const sizes = [
    counted(grammar.tokens.length, "token"),
    counted(grammar.rules.length, "rule"),
    counted(automaton.states.length, "state"),
  ];
  return html("header", {}, html("h1", {}, data.name), html("span", { class: "faint" }, sizes.join(" · ")), html("nav", {}, tabs), button("◐", switchTheme, { "aria-label": "Light or dark", title: "Light or dark" }));
}
startPage();`;
