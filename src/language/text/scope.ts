import { variable } from "../build.js";
import type { Tree } from "../tree.js";
import { freeVariables } from "../walk.js";
import type { Definitions } from "./definitions.js";
import { excerpt, refuse } from "./error.js";
import { plainName, type Token } from "./scan.js";
import { describeUnknown } from "./suggest.js";
import type { Meaning, Vocabulary } from "./vocabulary.js";

/** The names that are visible at a place in a script, and the trees that they stand for. */
export class Scope {
  /** The names given from outside, by their plain spelling. */
  private readonly free = new Map<string, Tree>();
  /** Bound variables and parameters. */
  private local: ReadonlyMap<string, Tree> = new Map();
  private readonly vocabulary: Vocabulary;
  private readonly definitions: Definitions;
  readonly takesOne: boolean;
  private taken: string | undefined;
  /** The name taken, for as long as it has stood only before "(", as a function's would. */
  private doubtful: Token | undefined;

  /** `takesOne` allows one free name besides those `given`. */
  constructor(
    vocabulary: Vocabulary,
    definitions: Definitions,
    given: ReadonlyMap<string, Tree>,
    takesOne: boolean,
  ) {
    this.vocabulary = vocabulary;
    this.definitions = definitions;
    this.takesOne = takesOne;
    for (const [name, tree] of given) this.free.set(plainName(name), tree);
  }

  has(name: string): boolean {
    return this.local.has(name) || this.free.has(name) || this.definitions.values.has(name);
  }

  isGiven(name: string): boolean {
    return this.free.has(name);
  }

  /** The names that hide a built-in one only if that yields. */
  variables(): string[] {
    return [...new Set([...this.local.keys(), ...this.free.keys()])];
  }

  /** A name for a new variable that captures none which a definition or an argument may bring into its reach. */
  freshName(name: string, others: readonly string[] = []): string {
    if (this.definitions.isEmpty) return name;
    const visible = [...this.local].flatMap(([key, tree]) => (key === name ? [] : tree));
    const taken = [...others, ...[...visible, ...this.free.values()].flatMap(freeVariables)];
    // The one free variable may be still to come, and no text can spell this name.
    let fresh = this.takesOne ? `${name}′` : name;
    while (taken.includes(fresh)) fresh += "_";
    return fresh;
  }

  /** Reads with one more variable, whose name in the tree is given back too. */
  within<T>(name: string, read: () => T): [result: T, variable: string] {
    const fresh = this.freshName(name);
    return [this.inFunction(new Map([...this.local, [name, variable(fresh)]]), read), fresh];
  }

  /** Reads with these local names and no others. */
  inFunction<T>(local: ReadonlyMap<string, Tree>, read: () => T): T {
    const outer = this.local;
    this.local = local;
    try {
      return read();
    } finally {
      this.local = outer;
    }
  }

  /** What a name stands for. The name is one in scope, or else no known one. */
  variable(token: Token, isCalled: boolean): Tree {
    const name = token.text;
    if (this.takesOne && this.taken === undefined && !this.has(name)) {
      this.taken = name;
      this.free.set(name, variable(name));
      this.doubtful = token;
    }
    if (!isCalled && name === this.taken && !this.local.has(name)) this.doubtful = undefined;
    const tree = this.local.get(name) ?? this.free.get(name) ?? this.definitions.values.get(name);
    if (tree) return tree;
    if (this.taken === undefined || (isCalled && name.length > 1)) {
      const variables = [...this.variables(), ...this.definitions.names()];
      refuse(token, describeUnknown(name, isCalled, { vocabulary: this.vocabulary, variables }));
    }
    if (this.doubtful && this.doubtful.text.length > 1) this.finish([name]);
    return refuse(
      token,
      `there may be one free variable, but here are "${excerpt(this.taken)}" and "${excerpt(name)}"`,
    );
  }

  /** Refuses a known name that a variable may have been meant by: π, where pi is a variable. */
  checkUnshadowed(token: Token, meaning: Meaning): void {
    if (this.local.size + this.free.size + this.definitions.values.size === 0 || meaning.isDefined) return;
    const shadows = (variable: string): boolean =>
      meaning.kind === "constant"
        ? this.vocabulary.meaningOf(variable) === meaning && !(variable === "E" && token.text === "e")
        : variable === token.text || variable === meaning.name;
    const values =
      meaning.kind === "constant"
        ? [meaning.name, ...(meaning.aliases?.split(" ") ?? [])].filter((name) =>
            this.definitions.values.has(name),
          )
        : [];
    const variable = [...this.variables(), ...values].find(shadows);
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
}
