// The operators and brackets of LaTeX. Functions and big operators are read by the classes that extend this one.
import { applied, asFactor, Cursor, grouped } from "../pasted/cursor.js";
import { keyFor, RELATIONS } from "./names.js";

/** An integral that is being read, which learns its variable from its differential. */
export interface OpenIntegral {
  variable?: string;
}

const BRACKETS: Readonly<Record<string, readonly [close: string, name?: string]>> = {
  "(": [")"],
  "[": ["]"],
  "\\lvert": ["\\rvert", "abs"],
  "\\lfloor": ["\\rfloor", "floor"],
  "\\lceil": ["\\rceil", "ceil"],
};
const ENDS_A_TERM =
  /^(?:|[-+*/)\]}=<>,;&^_!]|!!|\\\\|\\(?:rvert|rfloor|rceil|le|ge|ne|to|in|approx|land|lor|bmod|over|choose|end\{.*)|"(?:if|for|otherwise|else|and|or))$/;

export const isNumeral = (word: string): boolean => /^\.?\d/.test(word);

export abstract class LatexArithmetic extends Cursor {
  protected readonly integrals: OpenIntegral[] = [];
  /** The side of a limit, from an exponent that is only a sign. */
  protected side: string | undefined;
  protected isInLimit = false;
  private isInNumerator = false;
  private openBars = 0;

  /** A name, a function with its argument, or a big operator with its body. */
  protected abstract named(): string;
  protected abstract variable(): string;
  protected abstract isDifferential(): boolean;

  protected condition(): string {
    return this.connected("or", () => this.connected("and", () => this.relation()));
  }

  private connected(word: "and" | "or", operand: () => string): string {
    let text = operand();
    while (this.accept(`\\l${word}`, `"${word}`)) text += ` ${word} ${operand()}`;
    return text;
  }

  private relation(): string {
    if (this.accept("\\lnot")) return `not ${this.nested(() => this.relation())}`;
    let text = this.sum();
    for (let sign; (sign = this.accept(...RELATIONS.values()));)
      text += ` ${keyFor(RELATIONS, sign)} ${this.sum()}`;
    return text;
  }

  /** Terms, for as long as `goesOn`. */
  protected sum(goesOn = (): boolean => true): string {
    let text = this.term();
    if (this.accept("\\bmod")) {
      text = applied("mod", text, this.term());
      if (["+", "-"].includes(this.peek())) this.refuse("ambiguous: put this remainder in parentheses");
    }
    while (goesOn() && ["+", "-"].includes(this.peek())) {
      const sign = this.next();
      if (this.isInLimit && this.peek() === "}") this.side = sign;
      else text += ` ${sign} ${this.term()}`;
    }
    return text;
  }

  protected startsFactor(): boolean {
    if (this.peek() === '"prime') return this.peek(1) === "(";
    if (this.peek() === "|") return this.openBars === 0 && this.peek(1) !== "_";
    return !ENDS_A_TERM.test(this.peek()) && (this.isInNumerator || !this.isDifferential());
  }

  /** Factors. `onFactor` sees where each starts. */
  protected term(onFactor?: (at: number) => void): string {
    const signed = (): string => {
      const sign = this.accept("-", "+");
      if (sign) return (sign === "-" ? "-" : "") + this.nested(signed);
      onFactor?.(this.index);
      return this.factor();
    };
    let text = signed();
    for (let isDivisor = false; ;) {
      const sign = this.accept("*", "/");
      if (!sign && !this.startsFactor()) return text;
      if (!sign && isDivisor) this.refuse("ambiguous: this factor may belong to the divisor; write \\frac");
      if (!sign && isNumeral(this.words[this.index - 1].text) && this.isNumeric())
        this.refuse("ambiguous: write \\cdot between two numbers, and + in a mixed fraction");
      const factor = signed();
      text = factor === "" ? text : text === "" && !sign ? factor : (text || "1") + (sign ?? "*") + factor;
      isDivisor = sign === "/";
    }
  }

  /** Whether a number or a fraction of two numbers comes next. */
  private isNumeric(): boolean {
    const ahead = [1, 2, 3, 4, 5, 6].map((i) => this.peek(i)).join("");
    const isScript = ["^", "_"].includes(this.words[this.index - 2]?.text);
    return (
      !isScript &&
      (isNumeral(this.peek()) || (this.peek() === "\\frac" && /^(?:\d\d|\{\d+\}\{\d+\})/.test(ahead)))
    );
  }

  /** Gives the innermost integral without one its variable. */
  protected differential(): void {
    const integral = this.integrals.findLast(({ variable }) => !variable) as OpenIntegral;
    this.next();
    integral.variable = this.variable();
  }

  /** "" for a differential. */
  protected factor(): string {
    if (this.isDifferential()) {
      if (!this.isInNumerator) this.refuse("the integrand is missing here");
      this.differential();
      return "";
    }
    let text = this.nested(() => this.inside(false, () => this.primary()));
    for (let mark, isRaised = false; (mark = this.accept("!", "!!", "^"));) {
      if (isRaised) this.refuse("ambiguous: add braces or parentheses after this power", this.index - 1);
      const side =
        mark === "^" &&
        this.isInLimit &&
        ["+", "-"].find(
          (sign) => this.acceptAll("{", sign, "}") || (this.peek(1) === "}" && this.accept(sign)),
        );
      if (side) this.side = side;
      else text = mark === "^" ? `${text}^${grouped(this.script())}` : grouped(text) + mark;
      isRaised = mark === "^";
    }
    return text;
  }

  private inside<T>(isInNumerator: boolean, read: () => T): T {
    const was = this.isInNumerator;
    this.isInNumerator = isInNumerator;
    const result = read();
    this.isInNumerator = was;
    return result;
  }

  /** What stands in brackets that have been opened, where a bar starts afresh. */
  protected enclosed<T>(close: string, read: () => T): T {
    const bars = this.openBars;
    this.openBars = 0;
    const result = read();
    this.expect(close);
    this.openBars = bars;
    return result;
  }

  /** The argument of a command: a group, or else one character or command. */
  protected argument(): string {
    if (this.accept("{")) return this.nested(() => this.group());
    const word = this.words[this.index];
    if (isNumeral(word.text) && word.text.length > 1)
      this.words.splice(
        this.index,
        1,
        { ...word, text: word.text[0] },
        { text: word.text.slice(1), start: word.start + 1 },
      );
    if (isNumeral(this.peek())) return this.next();
    return this.accept("\\infty")
      ? "inf"
      : this.peek() === "\\frac"
        ? this.nested(() => this.primary())
        : this.variable();
  }

  /** An exponent, a subscript or a bound. */
  protected script(): string {
    if (isNumeral(this.peek()) && this.peek().length > 1)
      this.refuse(`ambiguous: write {${this.peek()}} in braces`);
    return this.inside(false, () => this.argument());
  }

  private group(): string {
    return this.enclosed("}", () => {
      const text = this.sum();
      const word = this.accept("\\over", "\\choose");
      const below = word && this.inside(false, () => this.sum());
      return !below
        ? text
        : word === "\\over"
          ? `${grouped(text)}/${grouped(below)}`
          : applied("binomial", text, below);
    });
  }

  protected fraction(): [above: string, below: string] {
    const above = this.inside(true, () => this.argument());
    return [above || "1", this.inside(false, () => this.argument())];
  }

  protected primary(): string {
    const word = this.peek();
    if (isNumeral(word)) return this.next();
    if (this.accept("{")) return grouped(this.group());
    if (Object.hasOwn(BRACKETS, word)) {
      const [close, name] = BRACKETS[this.next()];
      const at = this.index - 1;
      const text = this.enclosed(close, () => this.condition());
      if (word === "[" && !/ [-+<>=!ao]|^not /.test(text) && this.peek() !== "^")
        this.refuse("ambiguous: these brackets may be the integer part; write ( ) or \\lfloor", at);
      return name ? applied(name, text) : grouped(text);
    }
    if (this.accept("|")) {
      this.openBars++;
      const text = this.sum();
      this.expect("|");
      this.openBars--;
      return applied("abs", text);
    }
    if (word === "\\{")
      this.refuse("ambiguous: braces may be the fractional part; write ( ) or \\operatorname{frac}");
    if (this.accept("\\infty")) return "inf";
    if (this.accept("\\binom")) return applied("binomial", this.argument(), this.argument());
    if (this.accept("\\overline")) return applied("conj", this.argument());
    if (this.accept("\\sqrt")) {
      const degree = this.accept("[") && this.enclosed("]", () => this.sum());
      return !degree
        ? applied("sqrt", this.argument())
        : degree === "3"
          ? applied("cbrt", this.argument())
          : applied("nthroot", this.argument(), degree);
    }
    if (this.accept("\\begin{cases}")) return this.enclosed("\\end{cases}", () => this.cases());
    if (!this.accept("\\frac")) return this.named();
    return `(${this.fraction().map(asFactor).join("/")})`;
  }

  private cases(): string {
    const value = this.sum();
    this.accept(",");
    this.expect("&");
    if (this.accept('"otherwise', '"else')) {
      while (this.accept(".", ",", "\\\\"));
      return value;
    }
    this.accept('"if', '"for');
    const condition = this.condition();
    this.accept(",");
    if (!this.accept("\\\\")) this.refuse("the last case must be \\text{otherwise}");
    return applied(
      "if",
      condition,
      value,
      this.nested(() => this.cases()),
    );
  }
}
