/** Runs a TextMate grammar line by line as editors do, for the features that ours uses. */

/** For each UTF-16 unit of the text, its scopes from the outermost in; and how many rules were left open. */
export function tokenize(grammar, text, used = new Set()) {
  const expand = (rule) => {
    if (rule.include) return expand(grammar.repository[rule.include.slice(1)]);
    return rule.match || rule.begin ? [rule] : rule.patterns.flatMap(expand);
  };
  const stack = [{ rule: grammar, outer: [], inner: [] }];
  const scopes = [];
  for (const line of text.split(/(?<=\n)/)) {
    const base = scopes.length;
    let position = 0;
    let anchor = -1;
    const advance = (end, names) => {
      for (; position < end; position++) scopes.push(names);
    };
    const take = (found, names, captures = {}) => {
      advance(found.index + found[0].length, names);
      for (const [group, { name }] of Object.entries(captures)) {
        const [start, end] = found.indices[group] ?? [0, 0];
        scopes.fill([...names, name], base + start, base + end);
      }
    };
    for (let steps = 0;; steps++) {
      if (steps > 10 * line.length) throw new Error(`the patterns make no progress in: ${line}`);
      const top = stack.at(-1);
      const candidates = (top.rule.patterns ?? []).flatMap(expand).map((rule) => ({
        rule,
        source: rule.match ?? rule.begin,
      }));
      const next = [...top.end ? [{ source: top.end }] : [], ...candidates]
        .map(({ rule, source }) => ({ rule, found: search(source, line, position, anchor) }))
        .filter(({ found }) => found)
        .sort((one, other) => one.found.index - other.found.index)[0];
      advance(next?.found.index ?? line.length, top.inner);
      if (!next) break;
      const { rule, found } = next;
      if (!rule) {
        take(found, top.outer, stack.pop().rule.endCaptures);
        continue;
      }
      used.add(rule);
      const outer = top.inner.concat(rule.name ?? []);
      take(found, outer, rule.captures ?? rule.beginCaptures);
      if (rule.match) continue;
      anchor = position;
      const end = rule.end.replace("\\1", () => RegExp.escape(found[1]));
      stack.push({ rule, end, outer, inner: outer.concat(rule.contentName ?? []) });
    }
  }
  return { scopes, leftOpen: stack.length - 1 };
}

const compiled = new Map();

/** Oniguruma's `\G`, `^` and `$` have no exact twins in JavaScript. */
function search(source, line, position, anchor) {
  if (!compiled.has(source)) {
    const translated = source.replace(
      /\\.|\[(?:\\.|[^\]])*\]|\$/g,
      (piece) => ({ "\\G": "", "$": "(?=\\n)" })[piece] ?? piece,
    );
    compiled.set(source, new RegExp(translated, source.startsWith("\\G") ? "dy" : "dg"));
  }
  const pattern = compiled.get(source);
  pattern.lastIndex = position;
  return pattern.sticky && position !== anchor ? null : pattern.exec(line);
}
