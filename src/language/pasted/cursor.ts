// What the readers of other notations share. Each writes the formula in our language, which is then read as usual.
import { excerpt, refuse } from "../text/error.js";
import { MAX_LENGTH, MAX_NESTING, MAX_PASTED_LENGTH } from "../text/limits.js";

export interface Word {
  /** "" at the end of the text. */
  readonly text: string;
  /** An offset in characters, for messages. */
  readonly start: number;
  /** Whether a space that shows in print comes before it. */
  readonly isSpaced?: boolean;
}

/** What the script around a pasted formula has named. */
export interface ScriptNames {
  hasValue(name: string): boolean;
  hasFunction(name: string): boolean;
}

/** The matches of a pattern that has the flags g and u, with their offsets from `start`. */
export function wordsOf(text: string, pattern: RegExp, start: number): Word[] {
  if (text.length > MAX_PASTED_LENGTH)
    refuse({ start }, `a pasted formula may have at most ${MAX_PASTED_LENGTH} characters`);
  let [index, offset] = [0, start];
  const words = Array.from(text.matchAll(pattern), (match) => {
    offset += Array.from(text.slice(index, match.index)).length;
    index = match.index;
    return { text: match[0], start: offset };
  });
  return [...words, { text: "", start: offset + Array.from(text.slice(index)).length }];
}

export class Cursor {
  protected readonly words: Word[];
  protected index = 0;
  private depth = 0;

  constructor(words: Word[]) {
    this.words = words;
  }

  protected peek(ahead = 0): string {
    return this.words[this.index + ahead]?.text ?? "";
  }

  protected next(): string {
    return this.peek() ? this.words[this.index++].text : this.unexpected();
  }

  /** Takes the next word if it is one of these. */
  protected accept(...texts: string[]): string | undefined {
    return texts.includes(this.peek()) ? this.next() : undefined;
  }

  /** Takes the next words if they are all of these, in order. */
  protected acceptAll(...texts: string[]): boolean {
    const isThere = texts.every((text, i) => this.peek(i) === text);
    if (isThere) this.index += texts.length;
    return isThere;
  }

  protected expect(...texts: string[]): string {
    return this.accept(...texts) ?? this.refuse(`${texts[0]} is missing here`);
  }

  protected refuse(message: string, at = this.index): never {
    return refuse(this.words[Math.min(at, this.words.length - 1)], message);
  }

  protected unexpected(): never {
    return this.refuse(this.peek() ? `unexpected ${excerpt(this.peek())}` : "the formula ends too soon");
  }

  protected finish<T>(result: T): T {
    return this.peek() ? this.unexpected() : result;
  }

  protected nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) this.refuse(`the formula nests more than ${MAX_NESTING} deep`);
    const result = read();
    this.depth--;
    return result;
  }
}

/** What stands outside all parentheses of a text. Every part of a reading passes here, so here its size is limited. */
function outsideOf(text: string): string {
  if (text.length > MAX_LENGTH) refuse({ start: 0 }, "written out, the formula is too long");
  let [outside, depth] = ["", 0];
  for (const character of text) {
    if (character === ")") depth--;
    else if (character === "(") depth++;
    else if (depth === 0) outside += character;
    if (depth > MAX_NESTING) refuse({ start: 0 }, `the formula nests more than ${MAX_NESTING} deep`);
  }
  return outside;
}

/** The text in parentheses, unless it is a name, a number, a call or in parentheses already. */
export function grouped(text: string): string {
  return /^[\p{L}\d_.]*$/u.test(outsideOf(text)) ? text : `(${text})`;
}

/** The same for an operand of a quotient, where a power or a factorial needs none. */
export function asFactor(text: string): string {
  return /^[\p{L}\d_.^!]*$/u.test(outsideOf(text)) ? text : `(${text})`;
}

export function ungrouped(text: string): string {
  return text.startsWith("(") && outsideOf(text) === "" ? text.slice(1, -1) : text;
}

export function applied(name: string, ...args: string[]): string {
  return `${name}(${args.map(ungrouped).join(", ")})`;
}
