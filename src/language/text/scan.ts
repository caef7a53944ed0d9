import { number, operation } from "../build.js";
import type { ComparisonName } from "../conditions.js";
import type { Tree } from "../tree.js";
import { plainCharacter, refuseCharacter, SUPERSCRIPTS } from "./characters.js";
import { excerpt, refuse, type TextSpan } from "./error.js";
import { MAX_EXPONENT } from "./limits.js";
import { readLiteral } from "./literal.js";
import type { Meaning, Vocabulary } from "./vocabulary.js";

/** `raise` is a power whose exponent is plainly delimited, as in x² or x^{2}; `juxtapose` an implicit product. */
export type OperatorKind = "+" | "-" | "*" | "/" | "^" | "!" | "!!" | "radical" | "raise" | "juxtapose";

/** A keyword is scanned as a name, since a variable may hide it. */
export type LogicKind = "compare" | "and" | "or" | "not";

export interface Token extends TextSpan {
  readonly kind: OperatorKind | LogicKind | "number" | "name" | "open" | "close" | "comma" | "=";
  /** In plain characters. */
  readonly text: string;
  /** Of a number; of a function's name, the power in sin²(x). */
  readonly value?: Tree;
  readonly meaning?: Meaning | undefined;
  readonly startsLine?: boolean;
}

/** The brackets that stand for the two ends of a superscript. */
export const [SUPERSCRIPT_OPEN, SUPERSCRIPT_CLOSE] = ["⁽", "⁾"];

const DIGITS = String.raw`\d+(?:_\d+)*`;
const NUMBER = new RegExp(String.raw`(${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:[eE]([+-]?\d+))?`, "y");
const LETTER = String.raw`(?![πªº])[\p{Lu}\p{Ll}\p{Lo}_]`;
/** π never joins the letters around it, so that 2πk is a product. */
const NAME = new RegExp(String.raw`[π∞∑∏∫]|${LETTER}(?:${LETTER}|[\d₀-₉])*`, "uy");
const SUPERSCRIPT = new RegExp(`[${SUPERSCRIPTS}]+`, "y");
const VULGAR_FRACTION = /[¼-¾⅐-⅞]/y;
const SPACE = /[ \n]+/y;

// The commonest tokens are read without a pattern, which would first have to be compiled.

/** Where a run of ASCII digits, or of those with letters and underscores, ends. */
function endOfRun(text: string, from: number, takesLetters: boolean): number {
  for (let end = from; ; end++) {
    const c = text.charAt(end);
    const isLetter = (c >= "a" && c <= "z") || (c >= "A" && c <= "Z") || c === "_";
    if (!((c >= "0" && c <= "9") || (takesLetters && isLetter))) return end;
  }
}

/** The name that starts at an index, if it is all ASCII; else "". */
function asciiName(text: string, from: number): string {
  const end = text[from] > "9" ? endOfRun(text, from, true) : from;
  return text.charAt(end) > "\x7f" ? "" : text.slice(from, end);
}

/** The integer that starts at an index, if no leading zero, point or exponent raises a doubt; else "". */
function plainInteger(text: string, from: number): string {
  const end = endOfRun(text, from, false);
  const next = text.charAt(text[end] === " " ? end + 1 : end);
  const isClear = (next === "" || "+-*/^!,)".includes(next)) && (text[from] !== "0" || end === from + 1);
  return isClear ? text.slice(from, end) : "";
}

const SYMBOLS = new Map<string, Token["kind"]>([
  ...(["+", "-", "*", "/", "^", "!"] as const).map((symbol) => [symbol, symbol] as const),
  ...[..."([{"].map((symbol) => [symbol, "open"] as const),
  ...[...")]}"].map((symbol) => [symbol, "close"] as const),
  ...[..."√∛∜"].map((symbol) => [symbol, "radical"] as const),
  [",", "comma"],
  ["=", "="],
]);

/** n!==6 compares a factorial, and n!=6 does not. */
const COMPARISON = /[<>]=?|==|!=(?!=)|[≤≥≠]/y;
const SIGNS: Readonly<Record<string, ComparisonName>> = { "≤": "<=", "≥": ">=", "≠": "!=" };

/** Whether the text is one name, and no more. */
export function isName(text: string): boolean {
  NAME.lastIndex = 0;
  return NAME.exec(text)?.[0] === text;
}

/** The spelling under which a name is looked up: 𝑥₁ is x1. */
export function plainName(name: string): string {
  return name.normalize("NFKC");
}

/** Splits text, given as its characters, into tokens. `offset` is where it starts in the whole text. */
export function scan(vocabulary: Vocabulary, characters: readonly string[], offset = 0): Token[] {
  const plain = characters.map(plainCharacter).join("");
  const tokens: Token[] = [];
  let index = 0;
  let startsLine = false;

  const match = (pattern: RegExp, from = index): RegExpExecArray | null => {
    pattern.lastIndex = from;
    return pattern.exec(plain);
  };
  const take = (length: number, kind: Token["kind"], text: string, value?: Tree): void => {
    const meaning = kind === "name" || kind === "radical" ? vocabulary.meaningOf(text) : undefined;
    tokens.push({
      kind,
      text,
      value,
      meaning,
      startsLine,
      start: offset + index,
      end: offset + index + length,
    });
    index += length;
    startsLine = false;
  };

  const takeNumber = ([whole, mantissa, exponent]: RegExpExecArray): void => {
    const at = { start: offset + index };
    // An italic 𝑒 is the constant: 2𝑒−3 is a difference.
    const text = /[eE]/.test(characters[index + mantissa.length] ?? "") ? whole : mantissa;
    const tens = text === mantissa ? 0 : Number(exponent);
    const end = index + text.length;
    if (match(/0(?:x[\da-f]|b[01]|o[0-7])/iy)) refuse(at, "numbers are written in decimal only");
    if (/^0[\d_]/.test(text)) {
      refuse(
        at,
        `${excerpt(text)} has a leading zero; write decimals with a point, and no thousands separators`,
      );
    }
    if (plain[end] === ".")
      refuse({ start: offset + end }, `unexpected "." after the number ${excerpt(text)}`);
    if (Math.abs(tens) > MAX_EXPONENT) refuse(at, "the exponent of a number must be at most 10^14 in size");
    const detached = text === mantissa && match(/ +([eE])([+-])(\d+)/y, end);
    if (detached) {
      const [left, sign, right] = [excerpt(text), detached[2], excerpt(detached[3])];
      refuse(at, `ambiguous: write ${left}e${sign}${right} or ${left}*e ${sign} ${right}`);
    }
    const bracketed = mantissa.includes(".") && match(/\(\d+\)/y, end);
    if (bracketed) {
      const hint = `write ${excerpt(text)}*${excerpt(bracketed[0])} for a product`;
      refuse(
        { start: offset + end },
        `ambiguous: this may be a repeating decimal or an uncertainty; ${hint}`,
      );
    }
    take(text.length, "number", text, readLiteral(mantissa.replaceAll("_", ""), tens));
  };

  const takeSuperscript = (run: string): void => {
    if (index === 0 || match(SPACE, index - 1)) {
      refuse({ start: offset + index }, "a superscript must touch its base; write nthroot(x, n) for a root");
    }
    if (run !== "²" && plain[index + run.length] === "√") {
      const hint = "write nthroot(x, n), or * before √";
      refuse({ start: offset + index }, `ambiguous: this may be a power or the degree of the root; ${hint}`);
    }
    take(0, "raise", run);
    take(0, "open", SUPERSCRIPT_OPEN);
    for (const token of scan(vocabulary, Array.from(run.normalize("NFKC")), offset + index))
      tokens.push(token);
    index += run.length;
    take(0, "close", SUPERSCRIPT_CLOSE);
  };

  while (index < plain.length) {
    const character = plain[index];
    const symbol = SYMBOLS.get(character);
    let word: string;
    let found: RegExpExecArray | null;
    if (character === " " || character === "\n") {
      startsLine ||= character === "\n";
      index++;
    } else if ("<>=!≤≥≠".includes(character) && (found = match(COMPARISON)))
      take(found[0].length, "compare", SIGNS[character] ?? found[0]);
    else if ((symbol === "*" || symbol === "!") && plain[index + 1] === symbol)
      take(2, symbol === "*" ? "^" : "!!", symbol + symbol);
    else if (symbol) take(1, symbol, character);
    else if ((word = asciiName(plain, index))) take(word.length, "name", word);
    else if ((word = plainInteger(plain, index))) take(word.length, "number", word, number(BigInt(word)));
    else if ((found = match(NUMBER))) takeNumber(found);
    else if ((found = match(NAME))) take(found[0].length, "name", plainName(found[0]));
    else if ((found = match(SUPERSCRIPT))) takeSuperscript(found[0]);
    else if ((found = match(VULGAR_FRACTION))) {
      const [above, below] = found[0].normalize("NFKC").split("⁄");
      take(1, "number", found[0], operation("/", readLiteral(above, 0), readLiteral(below, 0)));
    } else refuseCharacter(characters[index], offset + index);
  }
  return tokens;
}
