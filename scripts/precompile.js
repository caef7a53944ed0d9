// The command as one script with its bytecode, which src/cli/precompiled.ts loads. Node 20 caches no ES module.
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

export const ENGINE = `${process.versions.v8} ${process.platform} ${process.arch}`;

/** What esbuild needs, beyond the usual, to make a function of `(module, require, url)` from the command. */
export const AS_SCRIPT = {
  format: "cjs",
  platform: "node",
  splitting: false,
  outExtension: { ".js": ".cjs" },
  define: { "import.meta.url": "scriptUrl" },
  inject: [],
  // The modules are shaken already, and import some chunks only for the order in which they run.
  ignoreAnnotations: true,
  // Only piscina stays outside: it finds its own files by path.
  external: ["node:*", "piscina"],
  supported: { "dynamic-import": false },
  banner: { js: '(function (module, require, scriptUrl) {\n"use strict";' },
  footer: { js: "})" },
  // Plain ASCII loads faster than any other text.
  charset: "ascii",
};

/** V8 compiles a function when it is first called, unless it is told otherwise. */
export function bytecodeOf(source) {
  setFlagsFromString("--no-lazy");
  const script = new Script(source);
  // The bytecode records the flags in force, and is refused under any others.
  setFlagsFromString("--lazy");
  return script.createCachedData();
}
