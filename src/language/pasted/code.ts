// The grammar that Mathematica and SymPy have in common.
import { excerpt } from "../text/error.js";
import { applied, Cursor, grouped, type ScriptNames, wordsOf } from "./cursor.js";

/** A formula in our language, or what only a function of the other system can take. */
export type Argument = string | { readonly list: readonly Argument[] } | Setting | Unevaluated;

/** `x -> 0`, or `dir='+'`. */
export interface Setting {
  readonly key: string;
  readonly value: Argument;
}

/** A derivative that still needs its point. */
export interface Unevaluated {
  readonly variable: string;
  at(point: string): string;
}

export interface ForeignCall {
  readonly args: readonly Argument[];
  /** An argument that must be a formula. */
  formula(argument: Argument | undefined): string;
  /** The members of an argument that must be a list of formulas, of one of these lengths. */
  list(argument: Argument | undefined, ...lengths: number[]): string[];
  refuse(message: string): never;
}

/** By name and number of arguments, as "Log/2", or by name alone. In a template, $1 is the first argument. */
export type Conversions = Readonly<Record<string, string | ((call: ForeignCall) => Argument)>>;

export interface CodeDialect {
  /** Matches each word. */
  readonly words: RegExp;
  readonly callBrackets: readonly [string, string];
  readonly listBrackets: readonly [string, string];
  /** What stands between the two sides of a setting. */
  readonly setter: string;
  readonly multipliesByJuxtaposition: boolean;
  readonly logic: {
    readonly and: readonly string[];
    readonly or: readonly string[];
    readonly not: readonly string[];
  };
  readonly constants: Readonly<Record<string, string>>;
  readonly functions: Conversions;
}

/** Conversions for functions that differ in name only: each entry is "Theirs/count" or "Theirs/count:ours". */
export function renamings(entries: string): Conversions {
  const conversion = (entry: string): [string, string] => {
    const [key, name = key.split("/")[0].toLowerCase()] = entry.split(":");
    return [key, applied(name, ...Array.from({ length: Number(key.split("/")[1]) }, (_, i) => `$${i + 1}`))];
  };
  return Object.fromEntries(entries.trim().split(/\s+/).map(conversion));
}

export const variadic =
  (name: string) =>
  ({ args, formula }: ForeignCall): string =>
    applied(name, ...args.map(formula));

/** Nested conditionals from pairs of a value and its condition. */
export function piecewise(pairs: readonly string[][], otherwise: string): string {
  return pairs.reduceRight(
    (rest, [value, condition]) => (condition === "1" ? value : applied("if", condition, value, rest)),
    otherwise,
  );
}

export function isSetting(argument: Argument | undefined): argument is Setting {
  return typeof argument === "object" && "key" in argument;
}

const own = <T>(table: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;
const isName = (word: string): boolean => /^[\p{L}∞]/u.test(word);

export class CodeReader extends Cursor {
  private readonly dialect: CodeDialect;
  private readonly surroundings: ScriptNames;

  constructor(dialect: CodeDialect, text: string, start: number, surroundings: ScriptNames) {
    super(wordsOf(text, dialect.words, start));
    this.dialect = dialect;
    this.surroundings = surroundings;
  }

  read(): string {
    return this.finish(this.formula(this.argument()));
  }

  private formula(argument: Argument | undefined, at = this.index - 1): string {
    if (typeof argument === "string" && !/^["']/.test(argument)) return argument;
    const isOpen = typeof argument === "object" && "at" in argument;
    return this.refuse(
      isOpen ? "a derivative needs the point at which it is taken" : "a formula is needed here",
      at,
    );
  }

  private argument(): Argument {
    return this.nested(() => {
      let value = this.logical("or");
      if (this.accept(this.dialect.setter)) return { key: this.formula(value), value: this.argument() };
      // Mathematica's f /. x -> a and f // N.
      if (this.accept("/.")) value = this.convert("ReplaceAll", [value, this.argument()], this.index - 1);
      while (this.dialect.multipliesByJuxtaposition && this.accept("//"))
        value = this.convert(this.next(), [value], this.index - 1);
      return value;
    });
  }

  private logical(word: "or" | "and"): Argument {
    const operand = (): Argument => (word === "or" ? this.logical("and") : this.comparison());
    let left = operand();
    while (this.accept(...this.dialect.logic[word]))
      left = `${this.formula(left)} ${word} ${this.formula(operand())}`;
    return left;
  }

  private comparison(): Argument {
    if (this.accept(...this.dialect.logic.not))
      return `not ${this.formula(this.nested(() => this.comparison()))}`;
    let left = this.sum();
    for (let sign; (sign = this.accept("<", "<=", "==", "!=", ">=", ">"));)
      left = `${this.formula(left)} ${sign} ${this.formula(this.sum())}`;
    return left;
  }

  private sum(): Argument {
    let left = this.product();
    for (let sign; (sign = this.accept("+", "-"));)
      left = `${this.formula(left)} ${sign} ${this.formula(this.product())}`;
    return left;
  }

  private product(): Argument {
    const { multipliesByJuxtaposition } = this.dialect;
    const startsFactor = (): boolean =>
      multipliesByJuxtaposition && (isName(this.peek()) || /^(?:\.?\d|\()/.test(this.peek()));
    const signs = multipliesByJuxtaposition ? ["*", "/"] : ["*", "/", "%", "//"];
    let left = this.signed();
    for (let sign; (sign = this.accept(...signs) ?? (startsFactor() && "*"));) {
      const [x, y] = [this.formula(left), this.formula(this.signed())];
      left = sign === "%" ? applied("mod", x, y) : sign === "//" ? `floor(${x}/${y})` : x + sign + y;
    }
    return left;
  }

  private signed(): Argument {
    const sign = this.accept("-", "+");
    if (sign) return (sign === "-" ? "-" : "") + this.formula(this.nested(() => this.signed()));
    const base = this.suffixed();
    if (!this.accept("^", "**")) return base;
    const [x, y] = [this.formula(base), this.formula(this.nested(() => this.signed()))];
    return x === "exp(1)" ? applied("exp", y) : `${x}^${y}`;
  }

  private suffixed(): Argument {
    let value = this.primary();
    for (let mark; (mark = this.accept("!", "!!", "."));) {
      const at = this.index;
      // A method takes its object as the first argument.
      value =
        mark === "."
          ? this.convert(`.${this.next()}`, [value, ...this.bracketed(this.dialect.callBrackets)], at)
          : grouped(this.formula(value)) + mark;
    }
    return value;
  }

  private bracketed([open, close]: readonly [string, string]): Argument[] {
    const members: Argument[] = [];
    this.expect(open);
    while (this.peek() !== close) {
      members.push(this.argument());
      if (!this.accept(",")) break;
    }
    this.expect(close);
    return members;
  }

  private primary(): Argument {
    const { callBrackets, listBrackets, constants } = this.dialect;
    const [word, at] = [this.peek(), this.index];
    if (word === "(" || word === listBrackets[0]) {
      const list = this.bracketed(word === "(" ? ["(", ")"] : listBrackets);
      if (word !== "(" || list.length !== 1) return { list };
      return typeof list[0] === "string" ? grouped(list[0]) : list[0];
    }
    if (/^["']./.test(word)) return `"${this.next().slice(1, -1)}"`;
    if (/^\.?\d/.test(word))
      return this.next()
        .replace(/`+[\d.]*/, "")
        .replace("*^", "e");
    if (!isName(word)) this.unexpected();
    const name = this.next().replace(/^(?:sympy|sym|sp)\./, "");
    if (this.peek() === callBrackets[0]) return this.convert(name, this.bracketed(callBrackets), at);
    return own(constants, name) ?? name;
  }

  private convert(name: string, args: readonly Argument[], at: number): Argument {
    const { functions } = this.dialect;
    const formula = (argument: Argument | undefined): string => this.formula(argument, at);
    const refuse = (message: string): never => this.refuse(message, at);
    const conversion = own(functions, `${name}/${args.length}`) ?? own(functions, name);
    if (this.surroundings.hasFunction(name)) return applied(name, ...args.map(formula));
    if (!conversion)
      return refuse(
        `${excerpt(name)} with ${args.length} argument${args.length === 1 ? "" : "s"} is not known here`,
      );
    if (typeof conversion === "string") {
      // An argument needs no parentheses where it is a whole argument again.
      const filled = conversion.replace(/\$(\d)/g, (_, place: string, index: number) => {
        const text = formula(args[Number(place) - 1]);
        return /(?:\(|, )$/.test(conversion.slice(0, index)) && /^[,)]/.test(conversion.slice(index + 2))
          ? text
          : grouped(text);
      });
      return grouped(filled);
    }
    const list = (argument: Argument | undefined, ...lengths: number[]): string[] =>
      typeof argument === "object" &&
      "list" in argument &&
      (lengths.length === 0 || lengths.includes(argument.list.length))
        ? argument.list.map(formula)
        : refuse(
            `${excerpt(name)} is not known here with these arguments; a sum or an integral needs its bounds`,
          );
    const result = conversion({ args, formula, list, refuse });
    return typeof result === "string" ? grouped(result) : result;
  }
}
