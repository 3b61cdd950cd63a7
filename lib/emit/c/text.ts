/** Spells identifiers, strings and comments so that they are valid C89 and C++, whatever the user's text holds. */
import { commentText } from "../output.ts";

/** The keywords of C and C++, and what the four standard headers that a parser includes declare. */
const RESERVED = new Set(
  `alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept const const_cast
  constexpr continue decltype default delete do double dynamic_cast else enum explicit export extern false float for
  friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected
  public register reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast struct
  switch template this thread_local throw true try typedef typeid typename typeof union unsigned using virtual void
  volatile wchar_t while xor xor_eq main std linux unix errno EOF FILE NULL stdin stdout stderr size_t abort abs atexit
  atof atoi atol bsearch calloc div exit free getenv labs ldiv malloc qsort rand random realloc select srand strtod
  strtol strtoul system clearerr fclose feof ferror fflush fgetc fgets fopen fprintf fputc fputs fread freopen fscanf
  fseek ftell fwrite getc getchar getline gets perror printf putc putchar puts remove rename rewind scanf sprintf sscanf
  tmpfile ungetc index memchr memcmp memcpy memmove memset strcat strchr strcmp strcpy strdup strerror strlen strncmp
  strncpy strstr strtok isalnum isalpha isdigit islower isprint ispunct isspace isupper tolower toupper ag PCB CONTEXT`
    .split(/\s+/),
);

/** C89 promises string literals of 509 characters. */
const LONGEST_STRING = 500;

const ESCAPE_LETTERS = new Map(
  [..."\x07\b\t\n\v\f\r\\'\""].map((each, at) => [each.charCodeAt(0), "abtnvfr\\'\""[at]]),
);

/** `text` with every character that C does not allow in a name replaced. It may still start with a digit. */
export function word(text: string): string {
  if (!/\W/.test(text)) return text;
  return /^[ -~]*$/.test(text)
    ? text.replace(/\W/g, "_")
    : text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\W/gu, "_");
}

/** A name that is free to be declared; `filler` mends one that is not. */
export function identifier(text: string, filler: string): string {
  const name = word(text);
  return /^\d|^$/.test(name) ? `${filler}_${name}` : RESERVED.has(name) ? `${name}_${filler}` : name;
}

/** One byte as it stands between quotes. */
export function escapeByte(code: number): string {
  const letter = ESCAPE_LETTERS.get(code);
  if (letter) return `\\${letter}`;
  return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : `\\${code.toString(8).padStart(3, "0")}`;
}

/** A string literal that holds `text` in UTF-8, cut if it is very long. */
export function quote(text: string): string {
  const bytes = /^[ -~]*$/.test(text) ? text : String.fromCharCode(...new TextEncoder().encode(text.slice(0, 1000)));
  const escaped = bytes.slice(0, LONGEST_STRING).replace(/[^ -~]|["\\]/g, (byte) => escapeByte(byte.charCodeAt(0)));
  return `"${escaped.replace(/(?<=\?)\?/g, "\\?")}"`;
}

export function comment(text: string): string {
  return `/* ${commentText(text)} */`;
}

/** Eight hexadecimal digits that change when the text does (FNV-1a). */
export function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).toUpperCase().padStart(8, "0");
}
