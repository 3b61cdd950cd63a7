/** Lays out and draws railroad diagrams. Every part is entered on its left and left on its right, at the same height. */
import { browser, counted, type Element, type ElementAttributes, excerptOf, html, svg } from "./dom.ts";
import { styleOf } from "./links.ts";
import type { Model } from "./model.ts";
import type { Shape } from "../shape.ts";
import { shapeOf } from "./shapes.ts";

export type Point = readonly [x: number, y: number];

export interface Drawing {
  /** A line through the points, with round corners. */
  track(...points: Point[]): void;
  add(element: Element): void;
}

export interface DiagramPart {
  readonly width: number;
  /** How far it reaches above and below the track that enters it. */
  readonly up: number;
  readonly down: number;
  draw(drawing: Drawing, x: number, y: number): void;
}

/** The radius of a corner, which is also the unit of spacing. */
function bend(): number {
  return 8;
}

/** Past `most` alternatives, a link to the token's page stands for the rest. */
export function diagram(model: Model, token: number, most = Infinity): Element {
  const shape = shapeOf(model.grammar, token);
  const rest = shape.kind === "choice" ? shape.parts.slice(most) : [];
  const shown = shape.kind === "choice" ? { ...shape, parts: shape.parts.slice(0, most) } : shape;
  const more = rest.length > 0 && html("a", { href: `#token/${token}` }, `and ${counted(rest.length, "more rule")}`);
  return html("div", { class: "scroll" }, picture(model, shown, model.grammar.tokens[token]!.display), more);
}

export function picture(model: Model, shape: Shape, title: string): Element {
  const margin = 2 * bend();
  const room = Math.max(420, Math.min(browser().document.body.clientWidth, 1200) - 110);
  const part = layOutShape(model, shape, room);
  const [width, y] = [part.width + 2 * margin + 4, part.up + 6];
  const boxes: Element[] = [];
  let path = `M2 ${y - 6}v12M${width - 2} ${y - 6}v12`;
  const drawing: Drawing = { track: (...points) => path += roundedPath(points), add: (box) => boxes.push(box) };
  drawAcross(drawing, part, 2, width - 2, y, margin);
  const size = pictureAttributes(`Diagram of ${title}`, width, y + part.down + 8);
  return svg("svg", size, svg("path", { d: path, class: "track" }), boxes);
}

/** A wide picture shrinks to fit, but not so far that it cannot be read. */
export function pictureAttributes(label: string, width: number, height: number): ElementAttributes {
  const style = `min-width:${Math.round(0.62 * width)}px`;
  return { width, viewBox: `0 0 ${width} ${height}`, style, role: "group", "aria-label": label };
}

function layOutShape(model: Model, shape: Shape, room: number): DiagramPart {
  if (shape.kind === "token") return tokenBox(model, shape.token);
  if (shape.kind === "label") return plainBox(shape.text, shape.style);
  const inner = (part: Shape): DiagramPart => layOutShape(model, part, room - 4 * bend());
  if (shape.kind === "loop") return loopOf(inner(shape.body), inner(shape.separator), shape.alternates ?? false);
  if (shape.kind === "choice") return choiceOf(shape.parts.map(inner));
  const lines: DiagramPart[][] = [[]];
  let width = 0;
  for (const part of shape.parts.map(inner)) {
    if (width > 0 && width + part.width > room - 4 * bend()) {
      lines.push([]);
      width = 0;
    }
    lines.at(-1)!.push(part);
    width += part.width + 2 * bend();
  }
  return lines.length === 1 ? lineOfParts(lines[0]!) : wrapped(lines.map(lineOfParts));
}

/** Labels are 13 pixels high in a monospace font. The text is fitted to this width, whatever the font. */
export function labelWidth(label: string): number {
  return Math.round(7.8 * [...label].reduce((cells, character) => cells + (character >= "\u2e80" ? 2 : 1), 0));
}

/** A label in an outline, centred on a point. */
export function labelBox(label: string, [x, y]: Point, round: boolean): Element[] {
  const width = labelWidth(label) + 18;
  return [
    svg("rect", { x: x - width / 2, y: y - 12, width, height: 24, rx: round ? 12 : 3 }),
    svg("text", { x, y: y + 4.5, textLength: labelWidth(label) }, label),
  ];
}

function tokenBox({ grammar, originals, data }: Model, copy: number): DiagramPart {
  const index = originals[copy]!;
  const token = grammar.tokens[index]!;
  const label = excerptOf(token.display, 48);
  const style = styleOf(token);
  const width = labelWidth(label) + 18;
  const draw = (drawing: Drawing, x: number, y: number): void => {
    const title = style === "set" && svg("title", {}, data.sets[index]);
    const box = labelBox(label, [x + width / 2, y], style !== "nonterminal");
    drawing.add(svg("a", { href: `#token/${index}`, class: style }, title, box));
  };
  return { width, up: 12, down: 12, draw };
}

/** For what has no page of its own to link to. */
function plainBox(text: string, style: string): DiagramPart {
  const label = excerptOf(text, 48);
  const width = labelWidth(label) + 18;
  const draw = (drawing: Drawing, x: number, y: number): void =>
    drawing.add(svg("g", { class: style }, labelBox(label, [x + width / 2, y], style === "terminal")));
  return { width, up: 12, down: 12, draw };
}

function lineOfParts(parts: readonly DiagramPart[]): DiagramPart {
  const gap = 2 * bend();
  return {
    width: Math.max(0, parts.reduce((sum, { width }) => sum + width + gap, -gap)),
    up: parts.reduce((most, { up }) => Math.max(most, up), 0),
    down: parts.reduce((most, { down }) => Math.max(most, down), 0),
    draw(drawing, x, y): void {
      parts.forEach((part, index) => {
        if (index > 0) drawing.track([x - gap, y], [x, y]);
        part.draw(drawing, x, y);
        x += part.width + gap;
      });
    },
  };
}

/** Parts one below the other, `gap` apart, with `side` free on either side. `levels` are the heights of their tracks. */
function stacked(
  parts: readonly DiagramPart[],
  gap: number,
  side: number,
): Omit<DiagramPart, "draw"> & { levels: number[] } {
  let level = 0;
  const levels = parts.map(({ up }, index) =>
    level += index === 0 ? 0 : Math.max(2 * bend(), parts[index - 1]!.down + gap + up)
  );
  const width = parts.reduce((most, { width }) => Math.max(most, width), 0) + 2 * side;
  return { width, up: parts[0]!.up, down: level + parts.at(-1)!.down, levels };
}

export function choiceOf(parts: readonly DiagramPart[]): DiagramPart {
  const step = bend();
  const { levels, ...size } = stacked(parts, step, 2 * step);
  const draw = (drawing: Drawing, x: number, y: number): void => {
    const end = x + size.width;
    parts.forEach((part, index) => {
      const level = y + levels[index]!;
      if (index === 0) return drawAcross(drawing, part, x, end, y, 2 * step);
      drawing.track([x, y], [x + step, y], [x + step, level], [x + 2 * step, level]);
      drawAcross(drawing, part, x + 2 * step, end - 2 * step, level, 0);
      drawing.track([end - 2 * step, level], [end - step, level], [end - step, y], [end, y]);
    });
  };
  return { ...size, draw };
}

function loopOf(body: DiagramPart, separator: DiagramPart, alternates: boolean): DiagramPart {
  const step = bend();
  const note = "no choice twice in a row";
  const caption = { width: 140, up: 0, down: 16, draw: separator.draw };
  const { levels: [, level], ...size } = stacked([body, alternates ? caption : separator], step, 2 * step);
  const draw = (drawing: Drawing, x: number, y: number): void => {
    const [left, right, back] = [x + 2 * step, x + size.width - 2 * step, y + level!];
    const centred = (part: DiagramPart): number => (right - left - part.width) / 2;
    drawAcross(drawing, body, x, x + size.width, y, 2 * step + centred(body));
    drawing.track([right - step / 2, y], [right + step, y], [right + step, back], [right, back]);
    drawAcross(drawing, separator, left, right, back, centred(separator));
    drawing.track([left, back], [left - step, back], [left - step, y], [left + step / 2, y]);
    const arrow = separator.width === 0 ? (left + right) / 2 - 3 : right - 1;
    drawing.add(svg("path", { d: `M${arrow} ${back}l6 -3.5v7z`, class: "arrow" }));
    if (alternates) drawing.add(svg("text", { x: (left + right) / 2, y: back + 15, class: "caption" }, note));
  };
  return { ...size, draw };
}

/** A sequence too long for one line snakes down through several, and comes back up at the right. */
export function wrapped(lines: readonly DiagramPart[]): DiagramPart {
  const step = bend();
  const { levels, ...size } = stacked(lines, 4 * step, 2 * step);
  const draw = (drawing: Drawing, x: number, y: number): void => {
    const [left, end] = [x + 2 * step, x + size.width + 2 * step];
    drawing.track([x, y], [left, y]);
    lines.forEach((line, index) => {
      const [level, right, next] = [y + levels[index]!, left + line.width, levels[index + 1]];
      line.draw(drawing, left, level);
      if (next === undefined) return drawing.track([right, level], [end - step, level], [end - step, y], [end, y]);
      const between = level + line.down + 2 * step;
      const turn: Point[] = [[right + step, level], [right + step, between], [x + step, between], [x + step, y + next]];
      drawing.track([right, level], ...turn, [left, y + next]);
    });
  };
  return { ...size, width: size.width + 2 * step, draw };
}

/** Draws a part `indent` after `from`, with straight track on both sides of it. */
function drawAcross(drawing: Drawing, part: DiagramPart, from: number, to: number, y: number, indent: number): void {
  drawing.track([from, y], [from + indent, y]);
  part.draw(drawing, from + indent, y);
  drawing.track([from + indent + part.width, y], [to, y]);
}

/** The points are joined by horizontal and vertical lines. */
function roundedPath(points: readonly Point[]): string {
  const towards = ([x, y]: Point, [toX, toY]: Point): string =>
    `${x + Math.sign(toX - x) * bend()} ${y + Math.sign(toY - y) * bend()}`;
  return points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${point.join(" ")}`;
    return `L${towards(point, before)}Q${point.join(" ")} ${towards(point, after)}`;
  }).join("");
}
