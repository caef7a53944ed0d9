// The names and functions of LaTeX.
import { applied, grouped, type ScriptNames, type Word } from "../pasted/cursor.js";
import { isNumeral, LatexArithmetic } from "./arithmetic.js";
import { COMMANDS, FAMILIES, GREEK, keyFor, SEQUENCES } from "./names.js";

/** Commands that are letters too, and so are functions only before a parenthesis. */
const LETTER_FUNCTIONS = ["\\zeta", "\\psi", "\\mu"];
const INVERTIBLE = /^(?:sin|cos|tan|cot|sec|csc)h?$/;
const OPERATOR_NAMES: Readonly<Record<string, string>> = { Ai: "airyai", Bi: "airybi" };
export const BIG_OPERATORS = ["\\sum", "\\prod", "\\int", "\\lim"];

export abstract class LatexFunctions extends LatexArithmetic {
  /** The names that stand for values, and that no sum or integral has bound so far. */
  protected uses: { readonly name: string; readonly at: number }[] = [];
  protected readonly surroundings: ScriptNames;

  constructor(words: Word[], surroundings: ScriptNames) {
    super(words);
    this.surroundings = surroundings;
  }

  private isLetter(ahead = 0): boolean {
    const word = this.peek(ahead);
    return /^\p{L}$/u.test(word) || GREEK.has(word.slice(1));
  }

  protected isDifferential(): boolean {
    const isName = this.isLetter(1) || this.peek(1).startsWith('"') || this.peek(1) === "{";
    return this.integrals.some(({ variable }) => !variable) && ["d", "\\d"].includes(this.peek()) && isName;
  }

  /** One letter, or a name in \mathit. A Greek letter is spelled as the script around it spells it. */
  private letter(): string {
    if (this.acceptAll("{", "d", "}")) return "d";
    if (!this.isLetter() && !/^"\p{L}[\p{L}\d_]*$|^"_\w+$/u.test(this.peek())) this.unexpected();
    const word = this.next();
    const name = word.replace(/^["\\]/, "");
    return word.startsWith("\\") && !this.surroundings.hasValue(name) ? (GREEK.get(name) as string) : name;
  }

  /** A letter, with the digits of its subscript. */
  protected boundName(): string {
    const name = this.letter();
    const isBraced = this.peek(1) === "{" && this.peek(3) === "}";
    const index = this.peek(isBraced ? 2 : 1);
    if (this.peek() !== "_" || !(isBraced ? /^\d+$/ : /^\d$/).test(index)) return name;
    this.index += isBraced ? 4 : 2;
    return this.surroundings.hasValue(`${name}_${index}`) ? `${name}_${index}` : name + index;
  }

  /** A name as the argument of a command, which takes no subscript. */
  protected variable(): string {
    const at = this.index;
    const isDifferential = ["d", "\\d"].includes(this.words[at - 1]?.text);
    const name = isDifferential ? this.boundName() : this.letter();
    if (!isDifferential) this.uses.push({ name, at });
    return name === "π" ? "pi" : name;
  }

  /** The name of the function that starts here, if one does. */
  private functionAhead(): string | undefined {
    const word = this.peek();
    const isCalled = ["(", "'", "^", "_"].includes(this.peek(1));
    if (word.startsWith('"')) {
      const name = word.slice(1);
      const isValue =
        this.surroundings.hasValue(name) ||
        !(isCalled || /^(?:ar?c?)?(?:sin|cos|tan|cot|sec|csc)h?$|^sgn$/.test(name));
      return isValue ? undefined : Object.hasOwn(OPERATOR_NAMES, name) ? OPERATOR_NAMES[name] : name;
    }
    if (
      LETTER_FUNCTIONS.includes(word) &&
      (!isCalled || this.surroundings.hasValue(GREEK.get(word.slice(1)) ?? ""))
    )
      return undefined;
    return word === "\\log" ? "log" : keyFor(COMMANDS, word);
  }

  protected parenthesized(): string[] {
    const close = this.expect("(", "[") === "(" ? ")" : "]";
    return this.enclosed(close, () => {
      const args = [this.condition()];
      while (this.accept(",")) args.push(this.condition());
      return args;
    });
  }

  /** The argument in \sin 2\pi x: one factor, or a plain product that nothing else could be taken to end. */
  private bareArgument(): string {
    const [first, seen] = [this.index, new Set<string>()];
    const isFunction = (): boolean =>
      this.functionAhead() !== undefined || BIG_OPERATORS.includes(this.peek());
    const factors: string[] = [];
    do {
      const { text, isSpaced } = this.words[this.index];
      const isPlain =
        this.isLetter() && !isSpaced && text !== "e" && !seen.has(text) && !["(", "_"].includes(this.peek(1));
      const mayLead =
        isNumeral(this.words[first].text) || this.words[first].text === "\\frac" || seen.size > 0;
      if (factors.length > 0 && !(isPlain && mayLead))
        this.refuse("ambiguous: put the function's argument in parentheses");
      if (this.isLetter()) seen.add(text);
      factors.push(this.factor());
    } while (this.startsFactor() && !isFunction());
    if (this.peek() === "/") this.refuse("ambiguous: put the function's argument in parentheses");
    return factors.join("*");
  }

  private call(given: string): string {
    const at = this.index++;
    let [name, subscript, power, order] = [given, "", "", ""];
    for (let primes = 0, mark; (mark = this.accept("_", "^", "'"));) {
      if (mark === "_") subscript = this.script();
      else if (mark === "'") order = `${++primes}`;
      else if (this.acceptAll("{", "("))
        order = this.enclosed("}", () => this.enclosed(")", () => this.sum()));
      else power = this.script();
    }
    if (power === "-1" && INVERTIBLE.test(name)) [name, power] = [`a${name}`, ""];
    if (power.startsWith("-")) this.refuse("ambiguous: this may be an inverse function or a reciprocal", at);
    const isBare = !["(", "["].includes(this.peek());
    const args = !isBare ? this.parenthesized() : [this.bareArgument()];
    // A paper writes sin(2k + 1)x for sin((2k + 1)x).
    const isFollowed =
      this.isLetter() &&
      this.peek() !== "e" &&
      !this.words[this.index].isSpaced &&
      !this.isDifferential() &&
      !this.functionAhead();
    if (!isBare && isFollowed && INVERTIBLE.test(name))
      this.refuse(
        "ambiguous: this factor may belong to the function's argument; add parentheses, or write \\cdot",
      );
    if (order && name.startsWith("log")) this.refuse("ambiguous: this may be an iterated logarithm", at);
    const t = subscript ? "t_" : "t";
    const withSubscript = (...inputs: string[]): string => {
      if (!subscript)
        return name === "Li" ? this.refuse("ambiguous: give Li its order", at) : applied(name, ...inputs);
      if (name === "log")
        return ["2", "10"].includes(subscript)
          ? applied(name + subscript, ...inputs)
          : applied(name, ...inputs, subscript);
      if (name === "Li") return applied("polylog", subscript, ...inputs);
      return name === "digamma" && !order
        ? applied("derivative", "digamma(t)", "t", inputs[0], subscript)
        : this.refuse("this subscript is not known here", at);
    };
    if (order && args.length > 1)
      this.refuse("ambiguous: a derivative of a function of several arguments", at);
    const text = order ? applied("derivative", withSubscript(t), t, args[0], order) : withSubscript(...args);
    return power ? `(${text}^${grouped(power)})` : text;
  }

  /** H_n, J_0(x), and a_n where a script has defined a. */
  private subscripted(letter: string): string | undefined {
    const at = this.index;
    const isDefined = this.surroundings.hasFunction(letter);
    const name = isDefined ? letter : (keyFor(SEQUENCES, letter) ?? keyFor(FAMILIES, letter));
    if (!name || this.peek(1) !== "_" || this.surroundings.hasValue(letter + this.peek(2))) return undefined;
    this.index += 2;
    const index = this.script();
    if (name === "harmonic" && this.acceptAll("^", "{", "("))
      return applied(
        name,
        index,
        this.enclosed("}", () => this.enclosed(")", () => this.sum())),
      );
    if (isDefined || SEQUENCES.has(name))
      return this.peek() === "("
        ? this.refuse("ambiguous: this may be a polynomial or a product; write \\cdot", at)
        : applied(name, index);
    const power = this.accept("^") && this.script();
    const text = applied(name, index, ...this.parenthesized());
    return power ? `(${text}^${grouped(power)})` : text;
  }

  protected named(): string {
    const [word, at] = [this.peek(), this.index];
    const known =
      this.subscripted(word) ?? (this.surroundings.hasFunction(word) ? this.call(word) : undefined);
    if (known) return known;
    const called = this.functionAhead();
    if (called) return this.call(called);
    if (/^\\[lc]?dots$/.test(word)) this.refuse("write a series as \\sum_{k=1}^{\\infty}");
    const name = this.boundName();
    if (this.peek() === "(" && ["γ", "φ"].includes(name))
      this.refuse("ambiguous: this may be a function or a constant; write \\cdot", at);
    this.uses.push({ name, at });
    return name === "π" ? "pi" : name;
  }
}
