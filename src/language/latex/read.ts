// Reads LaTeX as a paper would print it. A sum, product or limit reaches to the end of its term.
import { applied, type ScriptNames } from "../pasted/cursor.js";
import type { OpenIntegral } from "./arithmetic.js";
import { LatexFunctions } from "./functions.js";
import { isIndexLetter } from "./names.js";
import { latexWords } from "./words.js";

interface Range {
  readonly names: readonly string[];
  readonly low: string;
  readonly high: string;
  readonly isOverPrimes: boolean;
}

class LatexReader extends LatexFunctions {
  private readonly bound = new Set<string>();

  read(): string {
    const text = this.sum();
    if (this.peek() === "=") this.refuse("paste one side of the equation");
    this.finish(text);
    const free = this.uses.filter(({ name }) => !this.surroundings.hasValue(name));
    const stray = free.find(({ name }) => this.bound.has(name));
    if (stray)
      this.refuse(
        `${stray.name} stands outside its sum or limit, which ends at + or -; add parentheses`,
        stray.at,
      );
    // Our language would take these for constants.
    const capital = free.find(({ name }) => name === "E" || name === "I");
    if (capital) this.refuse(`${capital.name} has no value`, capital.at);
    return free.some(({ name }) => name === "G")
      ? text.replace(/(?<![\p{L}\d_])G(?![\p{L}\d_])/gu, "catalan")
      : text;
  }

  /** Reads a body, in which the name that it gives back is bound. */
  private binding(read: () => readonly [body: string, ...names: string[]]): string {
    const before = this.uses.length;
    const [body, ...names] = read();
    this.uses = this.uses.filter(({ name }, i) => i < before || !names.includes(name));
    for (const name of names) this.bound.add(name);
    return body;
  }

  private body(...names: string[]): string {
    return this.binding(() => [this.term(), ...names]);
  }

  /** A constant at the end of a product's body may have been meant to stand after the product. */
  private factors(names: readonly string[]): string {
    return this.binding(() => {
      const starts: number[] = [];
      const body = this.term((at) => starts.push(at));
      const last = starts[starts.length - 1];
      if (starts.length > 1 && !this.uses.some(({ name, at }) => at >= last && names.includes(name)))
        this.refuse("ambiguous: this factor may stand inside the product or after it; add parentheses", last);
      return [body, ...names];
    });
  }

  private braced<T>(read: () => T): T {
    this.expect("{");
    return this.enclosed("}", read);
  }

  /** `_{…}^{…}`, in either order. */
  private limits<T>(below: () => T): [below: T, above: string | undefined] {
    const early = this.accept("^") && this.script();
    if (!this.accept("_")) this.refuse("the bounds are missing here");
    return [below(), early ?? (this.accept("^") && this.script())];
  }

  /** k = 1, m, n \ge 1, n \in \mathbb{Z}, 1 \le k \le n or p \text{ prime}. */
  private conditions(): Partial<Range> {
    if (this.accept("\\substack")) return this.braced(() => this.conditions());
    const shifted = (text: string, step: number): string =>
      /^\d+$/.test(text) ? `${BigInt(text) + BigInt(step)}` : `${text} ${step > 0 ? "+" : "-"} 1`;
    const least = /^[\d-]/.test(this.peek()) ? this.sum() : undefined;
    let low = least && (this.expect("\\le", "<") === "<" ? shifted(least, 1) : least);
    let high: string | undefined;
    const names = [this.boundName()];
    while (this.accept(",")) names.push(this.boundName());
    const sign = least ? undefined : this.accept("=", "\\ge", ">");
    if (sign) low = sign === ">" ? shifted(this.sum(), 1) : this.sum();
    const under = sign ? undefined : this.accept("\\le", "<");
    if (under) high = under === "<" ? shifted(this.sum(), -1) : this.sum();
    if (sign && sign !== "=") high = "inf";
    if (this.acceptAll("\\in", "\\mathbb{Z}")) [low, high] = ["-inf", "inf"];
    if (this.accept("\\\\", ",") && (this.boundName() !== names[0] || this.peek() !== '"prime'))
      this.refuse("this condition is not known here");
    const isOverPrimes = Boolean(this.accept('"prime')) || this.acceptAll("\\in", "\\mathbb{P}");
    if (names[0] === "p" && sign !== "=" && (low || high) && !isOverPrimes)
      this.refuse("ambiguous: write p \\text{ prime}, or another letter");
    return { names, low, high, isOverPrimes };
  }

  private range(): Range {
    const at = this.index;
    const [found, above] = this.limits(() =>
      this.peek() === "{" ? this.braced(() => this.conditions()) : { names: [this.boundName()] },
    );
    const { names = [], low } = found;
    const high = above ?? found.high;
    // A lone p has no other reading.
    if (found.isOverPrimes || (names.join() === "p" && !low && !high))
      return { names, low: low ?? "2", high: high ?? "inf", isOverPrimes: true };
    return low && high
      ? { names, low, high, isOverPrimes: false }
      : this.refuse("both bounds are needed here", at);
  }

  private series(kind: "sum" | "product"): string {
    const { names, low, high, isOverPrimes } = this.range();
    const body = kind === "sum" ? this.body(...names) : this.factors(names);
    return names.reduceRight(
      (inner, name) => applied(isOverPrimes ? `prime${kind}` : kind, inner, name, low, high),
      body,
    );
  }

  private integral(name: string): string {
    const [low, high] = this.limits(() => this.script());
    if (!high) this.refuse("both bounds are needed here");
    const open: OpenIntegral = {};
    this.integrals.push(open);
    const body = this.binding(() => {
      const isLeading = this.isDifferential();
      if (isLeading) this.differential();
      if (isLeading && this.isDifferential())
        this.refuse("ambiguous: put each differential after its integral sign, or all after the integrand");
      const isEmpty = isLeading && !this.startsFactor();
      const text = !isEmpty ? this.sum(() => !open.variable) : this.accept("/") ? `1/${this.factor()}` : "1";
      if (isEmpty && this.startsFactor())
        this.refuse("ambiguous: this factor may belong to the divisor; write \\frac");
      if (!open.variable && !this.isDifferential())
        this.refuse("the differential, such as dx, is missing here");
      if (!open.variable) this.differential();
      return [text, open.variable as string];
    });
    this.integrals.pop();
    return applied(name, body, open.variable as string, low, high);
  }

  private limit(): string {
    this.expect("_");
    const outer = [this.isInLimit, this.side] as const;
    const [set, name, point, side] = this.braced(() => {
      const domain = ["N", "R"].find((letter) => this.acceptAll(`\\mathbb{${letter}}`, "\\ni"));
      const variable = this.boundName();
      const arrow = this.expect("\\to", "\\downarrow", "\\uparrow");
      [this.isInLimit, this.side] = [true, arrow === "\\to" ? undefined : arrow === "\\uparrow" ? "-" : "+"];
      return [domain, variable, this.sum(), this.side] as const;
    });
    [this.isInLimit, this.side] = outer;
    const isSequence = point === "inf" && (set ? set === "N" : isIndexLetter(name));
    if (set === "N" && !isSequence) this.refuse("a limit over the integers must be taken at infinity");
    const body = this.body(name);
    return isSequence
      ? applied("seqlimit", body, name)
      : applied("limit", body, name, point, ...(side ? [side === "+" ? "1" : "-1"] : []));
  }

  /** As the printer writes a limit whose side is no plain number. */
  private limitInOurOrder(): string {
    return this.binding(() => {
      const args = this.parenthesized();
      return [applied("limit", ...args), args[1]];
    });
  }

  /** `_{x = a}` and the like. */
  private place(...signs: string[]): [name: string, ...points: string[]] {
    this.expect("_");
    return this.braced(() => {
      const name = this.boundName();
      if (this.expect(...signs) !== "\\in") return [name, this.sum()];
      this.expect("[");
      return [name, this.enclosed(",", () => this.sum()), this.enclosed("]", () => this.sum())];
    });
  }

  private atPlace(name: string, ...signs: string[]): string {
    const [variable, ...points] = this.place(...signs);
    return applied(name, this.body(variable), variable, ...points);
  }

  /** \frac{d^n}{dx^n} f \right|_{x = a}, after its first words. */
  private derivative(): string {
    const order = this.enclosed("}", () => this.accept("^") && this.script());
    const name = this.braced(() => {
      this.expect("d", "\\d");
      const variable = this.boundName();
      return (this.accept("^") && this.script()) === order
        ? variable
        : this.refuse("the two orders of this derivative differ");
    });
    const body = this.body(name);
    if (!this.accept("|", "\\rvert"))
      this.refuse("a derivative needs its point, as in \\left. … \\right|_{x = 1}");
    const [variable, point] = this.place("=");
    if (variable !== name) this.refuse(`the point of this derivative must be a value of ${name}`);
    return applied("derivative", body, name, point, ...(order ? [order] : []));
  }

  private continuedFraction(): string {
    const { names, low, high } = this.range();
    this.expect("\\frac");
    return applied(
      "contfrac",
      this.binding(() => [this.fraction().join(", "), ...names]),
      names[0],
      low,
      high,
    );
  }

  private borelSum(): string {
    const { names, low, high, isOverPrimes } = this.range();
    if (high !== "inf" || isOverPrimes) this.refuse("a Borel sum runs over the integers to infinity");
    return applied("borelsum", this.body(...names), names.join(", "), low);
  }

  protected override primary(): string {
    const isDerivative = (d: string): boolean =>
      (this.peek(3) === "^" || ["d", "\\d"].includes(this.peek(5))) &&
      (d === "\\d" || !this.surroundings.hasValue("d")) &&
      this.acceptAll("\\frac", "{", d);
    if (["}", "^"].includes(this.peek(3)) && ["d", "\\d"].some(isDerivative)) return this.derivative();
    if (this.accept("\\sum")) return this.series("sum");
    if (this.accept("\\prod")) return this.series("product");
    if (this.accept("\\int")) return this.integral("integral");
    if (this.accept("\\lim")) return this.limit();
    if (this.accept('"limit')) return this.limitInOurOrder();
    if (['"PV', '"P.V.', '"p.v.'].some((word) => this.acceptAll(word, "\\int")))
      return this.integral("pvintegral");
    if (this.acceptAll('"Borel', "\\sum")) return this.borelSum();
    if (this.peek(1) === "_" && this.peek(4) === "=" && this.accept('"K')) return this.continuedFraction();
    if (this.peek(1) === "_" && this.accept('"Res')) return this.atPlace("residue", "=");
    if (this.peek(1) === "_" && this.accept('"root')) return this.atPlace("root", "\\in", "\\approx");
    if (this.acceptAll("\\mathcal{L}", "^", "{", "-", "1", "}")) return this.atPlace("invlaplace", "\\to");
    return super.primary();
  }
}

export function readLatex(text: string, start: number, surroundings: ScriptNames): string {
  return new LatexReader(latexWords(text, start), surroundings).read();
}
