/** What a railroad diagram shows, before it is laid out. */

export type Shape =
  | { readonly kind: "token"; readonly token: number }
  | { readonly kind: "label"; readonly text: string; readonly style: "parameter" | "nonterminal" | "terminal" }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly Shape[] }
  | { readonly kind: "loop"; readonly body: Shape; readonly separator: Shape; readonly alternates?: boolean };

export function combined(kind: "sequence" | "choice", parts: readonly Shape[]): Shape {
  const flat = parts.flatMap((part) => part.kind === kind ? part.parts : [part]);
  return flat.length === 1 ? flat[0]! : { kind, parts: flat };
}
