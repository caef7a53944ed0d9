import { refuseCharacter } from "./characters.js";
import { excerpt, refuse } from "./error.js";
import { MAX_NESTING } from "./limits.js";
import { SUPERSCRIPT_CLOSE, SUPERSCRIPT_OPEN, type Token } from "./scan.js";
import { describeUnknown } from "./suggest.js";
import { isCallable, type Vocabulary } from "./vocabulary.js";

const CLOSERS: Readonly<Record<string, string>> = {
  "(": ")",
  "[": "]",
  "{": "}",
  [SUPERSCRIPT_OPEN]: SUPERSCRIPT_CLOSE,
};

interface Bracket {
  readonly open: Token;
  /** The name that stands before it, a function's or not. */
  readonly name: Token | undefined;
  /** The nesting just inside it. */
  readonly nesting: number;
}

/**
 * Checks that operands, operators and brackets alternate as they should, and writes out the implicit
 * products. What comes back is a well-formed formula, so faults are reported in the user's own terms.
 */
export function punctuate(vocabulary: Vocabulary, scanned: readonly Token[]): Token[] {
  const tokens: Token[] = [];
  const brackets: Bracket[] = [];
  let nesting = 0;

  const joined = joinNotations(scanned);
  for (let index = 0; index < joined.length; index++) {
    const token = joined[index];
    const previous = tokens.at(-1);
    const afterOperand = endsOperand(previous);
    const isPrefix =
      token.kind === "radical" ||
      token.kind === "not" ||
      (!afterOperand && (token.kind === "+" || token.kind === "-"));
    const startsOperand =
      isPrefix || token.kind === "number" || token.kind === "name" || token.kind === "open";
    const isCall = token.kind === "open" && isFunctionName(previous);

    if (token.kind === "=") refuseCharacter("=", token.start);
    if (token.kind === "not" && previous && !["open", "comma", "and", "or", "not"].includes(previous.kind))
      refuse(token, "put this not and its condition in parentheses");
    if (token.kind === "open") checkBracket(token, previous);
    if (!startsOperand && !afterOperand) refuseMissingOperand(token, previous);
    if (previous && afterOperand && previous.kind !== "name" && previous.kind !== "number")
      checkNeighbours(previous, token);
    if (previous && startsOperand && afterOperand && !isCall) {
      checkImplicitProduct(previous, token, joined.at(index + 1));
      tokens.push({ kind: "juxtapose", text: "", start: token.start, end: token.start });
      nesting = brackets.at(-1)?.nesting ?? 0;
    }

    if (token.kind === "open") {
      brackets.push({
        open: token,
        name: previous?.kind === "name" ? previous : undefined,
        nesting: ++nesting,
      });
    } else if (token.kind === "close") nesting = closeBracket(brackets.pop(), token).nesting - 1;
    else if (isPrefix || token.kind === "^" || token.kind === "raise") nesting++;
    else if (!endsOperand(token)) nesting = brackets.at(-1)?.nesting ?? 0;
    if (nesting > MAX_NESTING) refuse(token, `brackets, signs and powers nest more than ${MAX_NESTING} deep`);
    if (token.kind === "comma") checkComma(vocabulary, token, brackets.at(-1));
    tokens.push(token);
  }

  const last = tokens.at(-1) ?? refuse({ start: 0 }, "the expression is empty");
  if (!endsOperand(last)) refuse({ start: last.end }, `a value is missing after "${last.text}"`);
  const unclosed = brackets.at(-1);
  if (unclosed) refuseUnclosed(unclosed);
  return tokens;
}

function endsOperand(token: Token | undefined): boolean {
  const kind = token?.kind;
  return kind === "name" || kind === "number" || kind === "close" || kind === "!" || kind === "!!";
}

function isFunctionName(token: Token | undefined): boolean {
  return token?.kind === "name" && isCallable(token.meaning);
}

/** Settles the notations that take several tokens: √(x) is a call, x^{2} is x², and sin²(x) has a power. */
function joinNotations(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const next = tokens.at(index + 1);
    if (token.kind === "radical" && next?.text === "(") joined.push({ ...token, kind: "name" });
    else if (token.kind === "^" && next?.text === "{") joined.push({ ...token, kind: "raise" });
    else if ((next?.kind === "^" || next?.kind === "raise") && isFunctionName(token)) {
      const delimited = next.kind === "raise" || tokens.at(index + 2)?.text === "{";
      const power = tokens.at(index + (delimited ? 3 : 2));
      const after = index + (delimited ? 5 : 3);
      const isPower =
        /^[1-9]\d*$/.test(power?.text ?? "") &&
        (!delimited || tokens.at(after - 1)?.kind === "close") &&
        tokens.at(after)?.text === "(";
      joined.push(isPower ? { ...token, value: power?.value } : token);
      if (isPower) index = after - 1;
    } else joined.push(token);
  }
  return joined;
}

/** [x] and {x} may be the integer and the fractional part, so they are taken only where they cannot be. */
function checkBracket(open: Token, previous: Token | undefined): void {
  const misplaced =
    (open.text === "[" && !isFunctionName(previous)) || (open.text === "{" && previous?.kind !== "raise");
  if (misplaced) refuseCharacter(open.text, open.start);
}

function closeBracket(bracket: Bracket | undefined, close: Token): Bracket {
  if (!bracket) refuse(close, `this "${close.text}" closes nothing`);
  if (CLOSERS[bracket.open.text] === close.text) return bracket;
  if (close.text === SUPERSCRIPT_CLOSE) refuseUnclosed(bracket);
  return refuse(close, `this "${close.text}" does not match the open "${bracket.open.text}"`);
}

function refuseUnclosed({ open }: Bracket): never {
  return refuse(open, `this "${open.text}" is never closed; a "${CLOSERS[open.text]}" is missing`);
}

function refuseMissingOperand(token: Token, previous: Token | undefined): never {
  const isSide = (previous?.kind === "+" || previous?.kind === "-") && token.kind === "close";
  const hint = isSide ? "; a one-sided limit is written limit(f, x, a, 1) or limit(f, x, a, -1)" : "";
  if (token.text === SUPERSCRIPT_CLOSE) refuse(token, "a value is missing at the end of the superscript");
  return refuse(token, `a value is missing before "${excerpt(token.text)}"${hint}`);
}

function checkNeighbours(previous: Token, token: Token): void {
  const isFactorial = (kind: Token["kind"]): boolean => kind === "!" || kind === "!!";
  if (isFactorial(previous.kind) && isFactorial(token.kind)) {
    refuse(token, "ambiguous: write n!! for the double factorial, and (n!)! for a factorial of a factorial");
  }
  const afterExponent = previous.text === SUPERSCRIPT_CLOSE || previous.text === "}";
  if (afterExponent && (isFactorial(token.kind) || token.kind === "^" || token.kind === "raise")) {
    refuse(
      token,
      `ambiguous: "${excerpt(token.text)}" may apply to the power or to its exponent; add parentheses`,
    );
  }
}

function checkImplicitProduct(previous: Token, token: Token, next: Token | undefined): void {
  if (token.startsLine) refuse(token, "an operator is missing between two lines");
  if (token.kind !== "number") return;
  const pair = `${excerpt(previous.text)} and ${excerpt(token.text)}`;
  if (previous.kind === "number") {
    refuse(
      token,
      `an operator is missing between ${pair}; write a number without spaces, and 2 + 1/2 with its plus`,
    );
  }
  if (previous.end < token.start) return;
  if (token.text.startsWith(".")) refuseCharacter(".", token.start);
  // Copying from a page turns π² into π2, and (k+1)² into (k+1)2.
  if (!["^", "raise", "!", "!!"].includes(next?.kind ?? "")) {
    const number = excerpt(token.text);
    refuse(token, `ambiguous: write *${number} for a factor or ^${number} for a power`);
  }
}

function checkComma(vocabulary: Vocabulary, comma: Token, bracket: Bracket | undefined): void {
  const name = bracket?.name;
  if (isFunctionName(name)) return;
  if (name && !name.meaning && name.text.length > 1)
    refuse(name, describeUnknown(name.text, true, { vocabulary, variables: [] }));
  refuse(
    comma,
    "a comma only separates a function's arguments; write decimals with a point, and no thousands separators",
  );
}
