/**
 * The little of a browser that the page uses. The types are declared here because the DOM library would be forced on
 * everyone who imports the package. Strings become text nodes and attribute values, never markup.
 */

export type Child = Element | string | false | undefined;
export type ElementAttributes = Readonly<Record<string, string | number | boolean | undefined>>;

export interface PageEvent {
  readonly key: string;
  readonly target: Element;
  readonly altKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
  preventDefault(): void;
}

export interface Listenable {
  addEventListener(type: string, listener: (event: PageEvent) => void): void;
}

export interface Element extends Listenable {
  readonly localName: string;
  readonly style: { colorScheme: string };
  readonly clientWidth: number;
  readonly offsetTop: number;
  readonly selectionStart: number;
  textContent: string;
  value: string;
  open: boolean;
  hidden: boolean;
  scrollTop: number;
  append(...children: (Element | string)[]): void;
  replaceChildren(...children: (Element | string)[]): void;
  setAttribute(name: string, value: string): void;
  querySelector(selector: string): Element | null;
  focus(options?: { preventScroll: boolean }): void;
}

export interface Browser extends Listenable {
  readonly document: {
    readonly body: Element;
    readonly documentElement: Element;
    title: string;
    createElement(tag: string): Element;
    createElementNS(namespace: string, tag: string): Element;
  };
  readonly location: { readonly hash: string };
  readonly history: { scrollRestoration: string };
  readonly scrollY: number;
  readonly IntersectionObserver: new (
    callback: (entries: { isIntersecting: boolean }[]) => void,
    options: { rootMargin: string },
  ) => { observe(element: Element): void };
  scrollTo(x: number, y: number): void;
  matchMedia(query: string): { matches: boolean };
}

export function browser(): Browser {
  return self as unknown as Browser;
}

export function html(tag: string, attributes: ElementAttributes = {}, ...children: (Child | Child[])[]): Element {
  return filled(browser().document.createElement(tag), attributes, children.flat());
}

export function svg(tag: string, attributes: ElementAttributes = {}, ...children: (Child | Child[])[]): Element {
  return filled(browser().document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children.flat());
}

export function filled(element: Element, attributes: ElementAttributes, children: readonly Child[]): Element {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

export function button(label: string, onClick: () => void, attributes: ElementAttributes = {}): Element {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

export function joined(parts: readonly Child[], separator: string): Child[] {
  return parts.flatMap((part, index) => index === 0 ? [part] : [separator, part]);
}

export function counted(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

/** A list that starts with `size` members and grows on request, so that no grammar or input makes a slow page. */
export function paged<Member>(
  container: Element,
  members: readonly Member[],
  render: (member: Member) => Element,
  { size = 100, onScroll = false } = {},
): Element {
  let shown = 0;
  const extend = (): void => {
    container.append(...members.slice(shown, shown += size).map(render));
    more.textContent = `Show more (${(members.length - shown).toLocaleString("en")} left)`;
    more.hidden = shown >= members.length;
  };
  const more = button("", extend, { class: "more" });
  extend();
  if (onScroll && !more.hidden) {
    const near = (entries: { isIntersecting: boolean }[]): void =>
      entries.at(-1)!.isIntersecting ? extend() : undefined;
    new (browser().IntersectionObserver)(near, { rootMargin: "600px" }).observe(more);
  }
  return html("div", {}, container, more);
}

/** Input as one short line, with its line ends and control codes made visible. */
export function excerptOf(text: string, most = 60): string {
  const cut = text.length > most ? `${text.slice(0, most - 1).toWellFormed()}…` : text;
  return cut.replace(/\p{Cc}/gu, (code) => JSON.stringify(code).slice(1, -1));
}
