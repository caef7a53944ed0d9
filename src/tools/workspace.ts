import { fail } from "../base/index.js";
import { evaluate } from "../engine/evaluate.js";
import type { Options, Result } from "../engine/result.js";
import { excerpt } from "../language/text/error.js";
import { readScript, runScript, type ScriptResult } from "./script.js";

/** Definitions that last from one call to the next. It holds formulas, and never their values. */
export class ScriptWorkspace {
  private readonly statements: { readonly name: string; readonly text: string }[] = [];

  /** @throws as `define` does. */
  constructor(definitions = "") {
    this.define(definitions);
  }

  /**
   * Adds definitions, such as "s = 3/2; f(x) = x^s". A later one for the same name replaces the earlier.
   *
   * @throws TendstoError with the code `invalid` if some statement is at fault, or no definition. None is then added.
   */
  define(script: string, { from }: Pick<Options, "from"> = {}): this {
    const added = readScript(script, this.options({ from })).map(({ name, text }) => ({
      name: name ?? fail("invalid", `${excerpt(text)} is no definition; evaluate takes expressions`),
      text,
    }));
    this.statements.push(...added);
    return this;
  }

  /** The names that are defined, in the order in which they first were. */
  get names(): string[] {
    return [...new Set(this.statements.map(({ name }) => name))];
  }

  /** All definitions as a script, which gives the same workspace again. */
  get definitions(): string {
    return this.statements.map(({ text }) => text).join("\n");
  }

  /** The options with these definitions, for any verb, those of `tendsto/async` too. A value in `at` overrides one. */
  options<T extends object>(options?: T): T & { definitions: string } {
    return { ...(options as T), definitions: this.definitions };
  }

  /** `evaluate`, with these definitions. Those in the text itself hold for this call only. */
  evaluate(text: string, options: Options = {}): Result {
    return evaluate(text, this.options(options));
  }

  /** `runScript`, likewise. */
  runScript(script: string, options: Options = {}): Generator<ScriptResult> {
    return runScript(script, this.options(options));
  }
}
