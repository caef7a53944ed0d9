import { variable } from "../build.js";
import type { Tree } from "../tree.js";
import { excerpt, refuse } from "./error.js";
import { plainName, type Token } from "./scan.js";
import { describeUnknown } from "./suggest.js";
import type { Meaning, Vocabulary } from "./vocabulary.js";

/** The variables that are visible at a place in an expression. */
export class Scope {
  /** From the plain spelling to the name in the tree. */
  private readonly free = new Map<string, string>();
  private readonly bound: string[] = [];
  private readonly vocabulary: Vocabulary;
  private readonly takesOne: boolean;
  private taken: string | undefined;
  /** The name taken, for as long as it has stood only before "(", as a function's would. */
  private doubtful: Token | undefined;

  /** `takesOne` allows one free name besides `variables`. */
  constructor(vocabulary: Vocabulary, variables: readonly string[], takesOne: boolean) {
    this.vocabulary = vocabulary;
    this.takesOne = takesOne;
    for (const name of variables) this.free.set(plainName(name), name);
  }

  has(name: string): boolean {
    return this.bound.includes(name) || this.free.has(name);
  }

  within<T>(variable: string, read: () => T): T {
    this.bound.push(variable);
    const result = read();
    this.bound.pop();
    return result;
  }

  /** The variable that a name stands for. The name is one in scope, or else no known one. */
  variable(token: Token, isCalled: boolean): Tree {
    const name = token.text;
    if (this.bound.includes(name)) return variable(name);
    if (this.takesOne && this.taken === undefined && !this.free.has(name)) {
      this.taken = name;
      this.free.set(name, name);
      this.doubtful = token;
    }
    const free = this.free.get(name);
    if (free !== undefined) {
      if (!isCalled && name === this.taken) this.doubtful = undefined;
      return variable(free);
    }
    if (this.taken === undefined || (isCalled && name.length > 1))
      refuse(
        token,
        describeUnknown(name, isCalled, { vocabulary: this.vocabulary, variables: this.names() }),
      );
    if (this.doubtful && this.doubtful.text.length > 1) this.finish([name]);
    return refuse(
      token,
      `there may be one free variable, but here are "${excerpt(this.taken)}" and "${excerpt(name)}"`,
    );
  }

  /** Refuses a known name that a variable may have been meant by: π, where pi is a variable. */
  checkUnshadowed(token: Token, meaning: Meaning): void {
    if (this.bound.length + this.free.size === 0) return;
    const shadows = (variable: string): boolean =>
      meaning.kind === "constant"
        ? this.vocabulary.meaningOf(variable) === meaning && !(variable === "E" && token.text === "e")
        : variable === token.text || variable === meaning.name;
    const variable = this.bound.find(shadows) ?? (this.free.size ? this.names().find(shadows) : undefined);
    if (variable === undefined) return;
    refuse(
      token,
      `ambiguous: "${token.text}" may be the ${meaning.kind === "constant" ? "constant" : "built-in name"} or the variable "${variable}"; rename the variable`,
    );
  }

  /** Refuses foo(2), in which nothing shows foo to be a variable. */
  finish(variables: readonly string[] = []): void {
    if (this.doubtful)
      refuse(
        this.doubtful,
        describeUnknown(this.doubtful.text, true, { vocabulary: this.vocabulary, variables }),
      );
  }

  private names(): string[] {
    return [...new Set([...this.bound, ...this.free.keys()])];
  }
}
