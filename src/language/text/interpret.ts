import { binder, call, fractionStep, INFINITY, negate, operation, sumOfTrees } from "../build.js";
import { both, conditional, either, opposite } from "../conditions.js";
import type { BinderName, Infix, Tree } from "../tree.js";
import { checkRadical, describeAmbiguity, type Quote } from "./ambiguity.js";
import type { Phrase } from "./definitions.js";
import { excerpt, refuse } from "./error.js";
import type { DefinedFunctions } from "./functions.js";
import type { Token } from "./scan.js";
import type { Scope } from "./scope.js";
import type { Syntax } from "./syntax.js";
import { isCallable, type Meaning, POSTFIX, type Vocabulary } from "./vocabulary.js";

/** Gives syntax its meaning: looks up the names, and checks each call and each implicit product. */
export class Interpreter {
  private readonly vocabulary: Vocabulary;
  private readonly tokens: readonly Token[];
  private readonly quote: Quote;
  private readonly scope: Scope;
  private readonly functions: DefinedFunctions;

  constructor(vocabulary: Vocabulary, { tokens, typed }: Phrase, scope: Scope, functions: DefinedFunctions) {
    this.functions = functions;
    this.vocabulary = vocabulary;
    this.tokens = tokens;
    this.scope = scope;
    this.quote = (first, last) => excerpt(typed(tokens[first].start, tokens[last].end));
  }

  /** A value, or ±inf. */
  bound(syntax: Syntax): Tree {
    let [inner, isNegative] = [syntax, false];
    while (inner.kind === "group" || (inner.kind === "prefix" && ["+", "-"].includes(inner.token.kind))) {
      if (inner.token.kind === "-") isNegative = !isNegative;
      inner = inner.parts[0];
    }
    const meaning = inner.kind === "leaf" ? inner.token.meaning : undefined;
    if (meaning?.kind !== "infinity" || this.scope.has(inner.token.text)) return this.value(syntax);
    this.scope.checkUnshadowed(inner.token, meaning);
    return isNegative ? negate(INFINITY) : INFINITY;
  }

  value(syntax: Syntax): Tree {
    return syntax.kind === "leaf"
      ? this.treeOf(syntax)
      : this.functions.deeper(syntax.token, () => this.treeOf(syntax));
  }

  private treeOf(syntax: Syntax): Tree {
    const { token, parts } = syntax;
    switch (syntax.kind) {
      case "leaf":
        return token.kind === "number" && token.value ? token.value : this.name(syntax);
      case "group":
        return this.value(parts[0]);
      case "call":
        return token.value ? operation("^", this.call(syntax), token.value) : this.call(syntax);
      case "postfix":
        return call(POSTFIX[token.kind as keyof typeof POSTFIX], this.value(parts[0]));
      case "prefix":
        if (token.kind === "not") return opposite(this.value(parts[0]));
        if (token.kind !== "radical")
          return token.kind === "-" ? operation("negate", this.value(parts[0])) : this.value(parts[0]);
        checkRadical(syntax, this.quote);
        return this.call(syntax);
      case "infix":
        if (token.kind === "juxtapose") return this.product(syntax);
        if (token.kind === "compare") return this.comparison(syntax);
        if (token.kind === "and" || token.kind === "or")
          return (token.kind === "and" ? both : either)(this.value(parts[0]), this.value(parts[1]));
        return operation(token.kind === "raise" ? "^" : (token.kind as Infix), ...this.values(parts));
    }
  }

  private values(parts: readonly Syntax[]): Tree[] {
    return parts.map((part) => this.value(part));
  }

  /** a < b < c is a < b and b < c. */
  private comparison({ token, parts: [left, right] }: Syntax): Tree {
    const [before, after] = this.values([left, right]);
    if (left.kind !== "infix" || left.token.kind !== "compare") return call(token.text, before, after);
    const link = left.parts[0].token.kind === "compare" ? before.args[1] : before;
    return both(before, call(token.text, link.args[1], after));
  }

  private product(syntax: Syntax): Tree {
    const read = (): Tree => operation("*", ...this.values(syntax.parts));
    const hasBlank = this.tokens[syntax.parts[0].last].end < syntax.token.start;
    const ambiguity = describeAmbiguity(syntax, this.quote, hasBlank);
    if (ambiguity === undefined) return read();
    // In 1/foo(2) and sin^-1(x) the fault to report is the word's.
    const tokens = this.tokens.slice(syntax.first, syntax.last + 1);
    if (tokens.some((token, index) => this.isStrayWord(token, tokens.at(index + 1)))) read();
    return refuse(syntax.token, ambiguity);
  }

  private isStrayWord({ kind, text, meaning }: Token, next: Token | undefined): boolean {
    if (kind !== "name" || this.scope.has(text)) return false;
    return meaning ? isCallable(meaning) && next?.kind !== "open" : text.length > 1;
  }

  private name({ token, last }: Syntax): Tree {
    const isCalled = this.tokens.at(last + 1)?.kind === "juxtapose" && this.tokens[last + 2].kind === "open";
    const { meaning } = token;
    if (!meaning || this.scope.has(token.text)) return this.scope.variable(token, isCalled);
    if (isCallable(meaning)) refuse(token, this.describeBare(last, meaning));
    if (meaning.kind === "infinity") {
      refuse(
        token,
        `${token.text} can only be a whole bound of a sum, product or integral, or the point of a limit`,
      );
    }
    this.scope.checkUnshadowed(token, meaning);
    const namesake = token.text === "E" ? "an elliptic integral" : meaning.namesake;
    if (isCalled && namesake) {
      refuse(token, `${token.text} is a constant, not ${namesake}; write ${token.text}*(…) for a product`);
    }
    return call(meaning.name);
  }

  /** The message for the name of a function that no argument list follows. */
  private describeBare(index: number, { name, parameters, arity, namesake }: Meaning): string {
    const { text } = this.tokens[index];
    if (["^", "raise"].includes(this.tokens.at(index + 1)?.kind ?? "")) {
      const inverse = this.vocabulary.meaningOf(`a${name}`) ? `, or a${name}(x) for the inverse` : "";
      return `a power of ${text} goes after its argument: write ${text}(${parameters})^n${inverse}`;
    }
    let last = index;
    while (this.tokens.at(last + 1)?.kind === "juxtapose" && this.isPlainFactor(last + 2)) last += 2;
    const argument = last > index && arity[0] === 1 ? this.quote(index + 2, last) : parameters;
    const constant = last === index && namesake;
    return `${text} needs parentheses: write ${text}(${argument})${constant ? `, or ${constant}` : ""}`;
  }

  private isPlainFactor(index: number): boolean {
    const { kind, meaning } = this.tokens[index];
    return kind === "number" || (kind === "name" && !isCallable(meaning));
  }

  private call(syntax: Syntax): Tree {
    const { token, parts } = syntax;
    // Only the names of functions are left standing before their brackets.
    const meaning = token.meaning as Meaning;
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
    if (meaning.hasRivalOrder && parts.length === 2 && this.tokens[syntax.first + 1].text === "[") {
      const [first, second] = meaning.parameters.match(/\w+/g) ?? [];
      refuse(
        token,
        `ambiguous: with square brackets the ${second} may come first; write ${meaning.name}(${first}, ${second})`,
      );
    }
    if (meaning.hasRivalMeaning && this.tokens[syntax.first + 1].text === "[")
      refuse(token, `ambiguous: with square brackets this may be Mathematica's; write ${meaning.name}(…)`);
    if (meaning.kind === "binder") return this.binder(syntax, meaning);
    const args = this.values(parts);
    if (meaning.isDefined) return this.functions.call(token, args);
    if (meaning.name === "if") return conditional(args[0], args[1], args[2]);
    if (most === Infinity) return args.reduce((x, y) => call(meaning.name, x, y));
    return meaning.readAs?.(...args) ?? call(meaning.name, ...args);
  }

  private binder({ parts }: Syntax, { name, parameters, bounds = 0, bodies = 1 }: Meaning): Tree {
    const [named, ...rest] = parts.slice(bodies);
    if (named.kind !== "leaf" || named.token.kind !== "name" || named.token.meaning?.kind === "infinity") {
      const found = this.quote(named.first, named.last);
      refuse(
        this.tokens[named.first],
        `the ${bodies > 1 ? "third" : "second"} argument of ${name}(${parameters}) names its variable, and cannot be ${found}`,
      );
    }
    const [[body, second], variable] = this.scope.within(named.token.text, () =>
      this.values(parts.slice(0, bodies)),
    );
    const inner = second ? fractionStep(body, second, variable) : body;
    const args = rest.map((part, index) => (index < bounds ? this.bound(part) : this.value(part)));
    if (name !== "integral") return binder(name as BinderName, inner, variable, ...args);
    // A path is the sum of its segments.
    return sumOfTrees(args.slice(1).map((end, i) => binder(name, inner, variable, args[i], end)));
  }
}
