import { call, INFINITY } from "../build.js";
import type { Infix, Tree } from "../tree.js";
import { checkRadical, describeAmbiguity, type Quote } from "./ambiguity.js";
import { excerpt, refuse } from "./error.js";
import { binary, typedNegation } from "./nodes.js";
import type { Token } from "./scan.js";
import type { Scope } from "./scope.js";
import type { Syntax } from "./syntax.js";
import { type BinderMeaning, type FunctionMeaning, isCallable, meaningOf } from "./vocabulary.js";

/** Constants whose names are also those of functions that we lack, with what catalan(n) may be. */
const NAMESAKES: Readonly<Record<string, string>> = {
  catalan: "a Catalan number",
  euler: "an Euler number",
  phi: "the totient",
};

/** Functions whose bare names are also written for constants. */
const CONSTANT_MEANT = new Map([
  ["gamma", "euler for Euler's constant"],
  ["log2", "log(2)"],
  ["log10", "log(10)"],
]);

/** Gives syntax its meaning: looks up the names, and checks each call and each implicit product. */
export class Interpreter {
  private readonly tokens: readonly Token[];
  private readonly quote: Quote;
  private readonly scope: Scope;

  constructor(characters: readonly string[], tokens: readonly Token[], scope: Scope) {
    this.tokens = tokens;
    this.scope = scope;
    this.quote = (first, last) => excerpt(characters.slice(tokens[first].start, tokens[last].end).join(""));
  }

  /** A value, or ±inf. */
  bound(syntax: Syntax): Tree {
    let [inner, isNegative] = [syntax, false];
    while (inner.kind === "group" || (inner.kind === "prefix" && inner.token.kind !== "radical")) {
      if (inner.token.kind === "-") isNegative = !isNegative;
      inner = inner.parts[0];
    }
    const meaning = inner.kind === "leaf" ? meaningOf(inner.token.text) : undefined;
    if (meaning?.kind !== "infinity" || this.scope.has(inner.token.text)) return this.value(syntax);
    this.scope.checkUnshadowed(inner.token, meaning);
    return isNegative ? typedNegation(INFINITY) : INFINITY;
  }

  value(syntax: Syntax): Tree {
    const { token, parts } = syntax;
    switch (syntax.kind) {
      case "leaf":
        return token.kind === "number" && token.value ? token.value : this.name(syntax);
      case "group":
        return this.value(parts[0]);
      case "call":
        return token.value ? binary(this.call(syntax), "^", token.value) : this.call(syntax);
      case "postfix":
        return call(token.kind === "!" ? "factorial" : "doublefactorial", this.value(parts[0]));
      case "prefix":
        if (token.kind !== "radical")
          return token.kind === "-" ? typedNegation(this.value(parts[0])) : this.value(parts[0]);
        checkRadical(syntax, this.quote);
        return this.call(syntax);
      case "infix":
        if (token.kind === "juxtapose") return this.product(syntax);
        return binary(
          this.value(parts[0]),
          token.kind === "raise" ? "^" : (token.kind as Infix),
          this.value(parts[1]),
        );
    }
  }

  private product(syntax: Syntax): Tree {
    const read = (): Tree => binary(this.value(syntax.parts[0]), "*", this.value(syntax.parts[1]));
    const ambiguity = describeAmbiguity(syntax, this.quote);
    if (ambiguity === undefined) return read();
    // In 1/foo(2) and sin^-1(x) the fault to report is the word's.
    const tokens = this.tokens.slice(syntax.first, syntax.last + 1);
    if (tokens.some((token, index) => this.isStrayWord(token, tokens.at(index + 1)))) read();
    return refuse(syntax.token, ambiguity);
  }

  private isStrayWord({ kind, text }: Token, next: Token | undefined): boolean {
    if (kind !== "name" || this.scope.has(text)) return false;
    const meaning = meaningOf(text);
    return meaning ? isCallable(meaning) && next?.kind !== "open" : text.length > 1;
  }

  private name({ token, last }: Syntax): Tree {
    const isCalled = this.tokens.at(last + 1)?.kind === "juxtapose" && this.tokens[last + 2].kind === "open";
    const meaning = meaningOf(token.text);
    if (!meaning || this.scope.has(token.text)) return this.scope.variable(token, isCalled);
    if (isCallable(meaning)) refuse(token, this.describeBare(last, meaning));
    if (meaning.kind === "infinity") {
      refuse(
        token,
        `${token.text} can only be a whole bound of a sum, product or integral, or the point of a limit`,
      );
    }
    this.scope.checkUnshadowed(token, meaning);
    const namesake = token.text === "E" ? "an elliptic integral" : NAMESAKES[meaning.name];
    if (isCalled && namesake) {
      refuse(token, `${token.text} is a constant, not ${namesake}; write ${token.text}*(…) for a product`);
    }
    return { kind: "constant", name: meaning.name };
  }

  /** The message for the name of a function that no argument list follows. */
  private describeBare(index: number, { name, parameters, arity }: FunctionMeaning | BinderMeaning): string {
    const { text } = this.tokens[index];
    if (["^", "raise"].includes(this.tokens.at(index + 1)?.kind ?? "")) {
      const inverse = meaningOf(`a${name}`) ? `, or a${name}(x) for the inverse` : "";
      return `a power of ${text} goes after its argument: write ${text}(${parameters})^n${inverse}`;
    }
    let last = index;
    while (this.tokens.at(last + 1)?.kind === "juxtapose" && this.isPlainFactor(last + 2)) last += 2;
    const argument = last > index && arity[0] === 1 ? this.quote(index + 2, last) : parameters;
    const constant = last === index && CONSTANT_MEANT.get(name);
    return `${text} needs parentheses: write ${text}(${argument})${constant ? `, or ${constant}` : ""}`;
  }

  private isPlainFactor(index: number): boolean {
    const { kind, text } = this.tokens[index];
    return kind === "number" || (kind === "name" && !isCallable(meaningOf(text)));
  }

  private call(syntax: Syntax): Tree {
    const { token, parts } = syntax;
    // Only the names of functions are left standing before their brackets.
    const meaning = meaningOf(token.text) as FunctionMeaning | BinderMeaning;
    this.scope.checkUnshadowed(token, meaning);
    const [least, most] = meaning.arity;
    if (parts.length < least || parts.length > most) {
      const count =
        most === least ? `${least}` : most === Infinity ? `${least} or more` : `${least} or ${most}`;
      const other =
        meaning.name === "root" && parts.length === 2 ? ", or nthroot(x, n) for an n-th root" : "";
      const usage = `write ${token.text}(${meaning.parameters})${other}`;
      refuse(
        token,
        `${token.text} takes ${count} argument${most > 1 ? "s" : ""}, not ${parts.length}: ${usage}`,
      );
    }
    if (meaning.name === "log" && parts.length === 2 && this.tokens[syntax.first + 1].text === "[") {
      refuse(token, "ambiguous: with square brackets the base may come first; write log(x, base)");
    }
    if (meaning.kind === "binder") return this.binder(syntax, meaning);
    return meaning.build(parts.map((part) => this.value(part)));
  }

  private binder(
    { parts: [body, named, ...rest] }: Syntax,
    { name, parameters, bounds }: BinderMeaning,
  ): Tree {
    const variable = named.token.text;
    if (named.kind !== "leaf" || named.token.kind !== "name" || meaningOf(variable)?.kind === "infinity") {
      const found = this.quote(named.first, named.last);
      refuse(
        this.tokens[named.first],
        `the second argument of ${name}(${parameters}) names its variable, and cannot be ${found}`,
      );
    }
    return {
      kind: "binder",
      name,
      body: this.scope.within(variable, () => this.value(body)),
      variable,
      args: rest.map((part, index) => (index < bounds ? this.bound(part) : this.value(part))),
    };
  }
}
