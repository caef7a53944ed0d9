import type { Options } from "../engine/result.js";
import type { Assignments } from "./arguments.js";

/** The flags of `run` and `repl`. */
export interface RunFlags extends Omit<Options, "at" | "onProgress"> {
  readonly at?: Assignments;
  readonly json?: boolean;
  readonly threads?: number;
}

export interface EvalFlags extends RunFlags {
  readonly format?: string;
  readonly jobs?: number;
  readonly plot?: string;
}
