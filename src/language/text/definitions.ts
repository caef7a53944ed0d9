// What a script has defined. A value is its formula as it stood then; a function is read where it is called.
import { integerIn, type Tree } from "../tree.js";
import { excerpt, refuse } from "./error.js";
import type { Token } from "./scan.js";
import type { Meaning } from "./vocabulary.js";

/** The tokens of a formula, with what is needed to quote them. */
export interface Phrase {
  readonly tokens: readonly Token[];
  /** The text as typed between two offsets. */
  readonly typed: (start: number, end: number) => string;
}

/** A parameter as written: `3`, `n` or `n + 1`. The argument is the name, if there is one, plus the offset. */
export interface Parameter {
  readonly name?: string;
  readonly offset: bigint;
}

export interface WrittenClause {
  readonly parameters: readonly Parameter[];
  readonly body: Phrase;
}

/** The left side of a definition. A value has no parameters. */
export interface Head {
  readonly name: Token;
  readonly parameters: readonly Parameter[];
}

const USAGE =
  "the left side of = must be a name, or a function such as f(x, y), a(0) or a(n + 1); == compares";

function readParameter(tokens: readonly Token[], at: Token): Parameter {
  const shape = tokens.map(({ kind }) => kind).join(" ");
  const last = tokens.at(-1)?.value;
  const size = last ? integerIn(last) : 0n;
  if (size === undefined || !/^(?:(?:- )?number|name(?: [-+] number)?)$/.test(shape))
    refuse(tokens[0] ?? at, USAGE);
  return {
    name: tokens[0].kind === "name" ? tokens[0].text : undefined,
    offset: shape.includes("-") ? -size : size,
  };
}

/** Reads the tokens before the `=` of a definition. */
export function readHead(tokens: readonly Token[], equals: Token): Head {
  const [name, open] = tokens;
  const isCall = open?.text === "(" && tokens.at(-1)?.text === ")";
  if (name?.kind !== "name" || (open && !isCall)) refuse(equals, USAGE);
  const lists: Token[][] = isCall ? [[]] : [];
  for (const token of tokens.slice(2, -1)) {
    if (token.kind === "comma") lists.push([]);
    else lists[lists.length - 1].push(token);
  }
  const parameters = lists.map((list) => readParameter(list, open));
  const names = parameters.flatMap((parameter) => parameter.name ?? []);
  const twice = names.find((each, i) => names.indexOf(each) < i);
  if (twice) refuse(name, `two parameters of ${excerpt(name.text)} are named ${excerpt(twice)}`);
  return { name, parameters };
}

/** The integers at which a clause applies; undefined for any argument. */
export function patternOf({ parameters }: WrittenClause): (bigint | undefined)[] {
  return parameters.map(({ name, offset }) => (name ? undefined : offset));
}

export function functionMeaning(name: string, parameters: string, arity: Meaning["arity"]): Meaning {
  return { name, parameters, arity, kind: "function", yields: true, isDefined: true };
}

export class WrittenFunction {
  readonly name: Token;
  readonly meaning: Meaning;
  private readonly byPattern = new Map<string, WrittenClause>();

  constructor(name: Token, { parameters }: WrittenClause) {
    const shown = parameters.map((each) => each.name ?? "n").join(", ");
    this.name = name;
    this.meaning = functionMeaning(name.text, shown, [parameters.length, parameters.length]);
  }

  /** It replaces the clause with the same integers. */
  add(clause: WrittenClause): void {
    this.byPattern.set(patternOf(clause).join(), clause);
  }

  /** In the order tried: those with more integers for parameters first. */
  get clauses(): WrittenClause[] {
    const openings = ({ parameters }: WrittenClause): number => parameters.filter((each) => each.name).length;
    return [...this.byPattern.values()].sort((a, b) => openings(a) - openings(b));
  }
}

export class Definitions {
  readonly values = new Map<string, Tree>();
  readonly functions = new Map<string, WrittenFunction>();

  get isEmpty(): boolean {
    return this.values.size + this.functions.size === 0;
  }

  names(): string[] {
    return [...this.values.keys(), ...this.functions.keys()];
  }

  setValue(name: string, value: Tree): void {
    this.functions.delete(name);
    this.values.set(name, value);
  }

  /** A clause with another number of parameters starts the function afresh. */
  addClause(name: Token, clause: WrittenClause): void {
    const earlier = this.functions.get(name.text);
    const defined =
      earlier?.meaning.arity[0] === clause.parameters.length ? earlier : new WrittenFunction(name, clause);
    defined.add(clause);
    this.values.delete(name.text);
    this.functions.set(name.text, defined);
  }

  /** The token with the meaning that the definitions give it, or with none where they make it a value. */
  marked(token: Token): Token {
    if (token.kind !== "name") return token;
    const meaning = this.functions.get(token.text)?.meaning;
    return meaning || this.values.has(token.text) ? { ...token, meaning } : token;
  }
}
