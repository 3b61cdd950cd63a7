/** The engine's own parser, written in C++. */
export const parse: (text: string) => unknown = JSON.parse;
