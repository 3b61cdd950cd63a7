/** Random input for assignments.syn, with the total worked out as it is written. Arithmetic wraps at 32 bits. */
import { createRandom, type Random } from "../../lib/random.ts";

interface Phrase {
  readonly text: string;
  readonly value: number;
}

const WORDS = ["x", "y", "n", "rate", "width", "offset", "total", "pressure", "max_depth", "initial_speed"];

export function assignments(length: number): Phrase {
  const random = createRandom(1);
  let text = "";
  let total = 0;
  while (text.length < length) {
    const [target, source] = [name(random), sum(random, 2)];
    text += `${target.text} = ${source.text};\n`;
    total = (Math.imul(31, total) + target.value + source.value) | 0;
  }
  return { text, value: total >>> 1 };
}

function name(random: Random): Phrase {
  const text = random.pick(WORDS) + random.pick(["", "", "1", "_2"]);
  return { text, value: [...text].reduceRight((hash, letter) => (Math.imul(33, hash) + letter.charCodeAt(0)) | 0, 0) };
}

function sum(random: Random, depth: number): Phrase {
  let { text, value } = product(random, depth);
  while (random.below(2) === 0) {
    const [operator, term] = [random.pick("+-"), product(random, depth)];
    text += ` ${operator} ${term.text}`;
    value = (operator === "+" ? value + term.value : value - term.value) | 0;
  }
  return { text, value };
}

function product(random: Random, depth: number): Phrase {
  const left = factor(random, depth);
  if (random.below(3) > 0) return left;
  const right = factor(random, depth);
  return { text: `${left.text}*${right.text}`, value: Math.imul(left.value, right.value) };
}

function factor(random: Random, depth: number): Phrase {
  if (depth > 0 && random.below(6) === 0) {
    const { text, value } = sum(random, depth - 1);
    return { text: `(${text})`, value };
  }
  if (random.below(2) === 0) return name(random);
  const value = random.below(10 ** (1 + random.below(6)));
  return { text: String(value), value };
}
