import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";
import type * as Command from "./start.js";

/** Put in by the build: the scripts, named by their hash, and the engine that compiled them. */
declare const TENDSTO_PRECOMPILED: {
  readonly whole: string;
  /** Loading takes time by the byte, so `eval` has a script without the `otherCommands`. */
  readonly evalOnly: string;
  readonly otherCommands: readonly string[];
  readonly engine: string;
};

/**
 * The command from the bytecode that the build saved, which spares a short job most of its time. Undefined on
 * any engine but the one that built it, since bytecode does not travel.
 */
export function loadPrecompiled(words: readonly string[]): typeof Command | undefined {
  const { whole, evalOnly, otherCommands, engine } = TENDSTO_PRECOMPILED;
  if ("deno" in process.versions || engine !== `${process.versions.v8} ${process.platform} ${process.arch}`)
    return undefined;
  const isEval = words.length > 0 && !words.some((word) => otherCommands.includes(word));
  const url = new URL(`${isEval ? evalOnly : whole}.cjs`, import.meta.url);
  const filename = fileURLToPath(url);
  if (!existsSync(filename) || !existsSync(`${filename}.bytecode`)) return undefined;
  const cachedData = readFileSync(`${filename}.bytecode`);
  const module = { exports: {} };
  new Script(readFileSync(filename, "utf8"), { filename, cachedData }).runInThisContext()(
    module,
    createRequire(url),
    url.href,
  );
  return module.exports as typeof Command;
}
