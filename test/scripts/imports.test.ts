import { expect, test } from "vitest";
import { importCycles, importedFiles, repeatedExports } from "../../scripts/imports.js";

test("every form of import counts, and packages and comments do not", () => {
  const text = `import Big from "big.js"; import type { A } from "./a.js"; export * from "../b.js";
    // import "./no.js";
    const c = await import("./c/d.js");`;
  expect(importedFiles("src/x/y.ts", text)).toEqual(["src/x/a.ts", "src/b.ts", "src/x/c/d.ts"]);
});

test("two routes to one file are no cycle, and a way back is one", () => {
  const diamond = new Map([
    ["a.ts", 'import "./b.js"; import "./c.js";'],
    ["b.ts", 'import "./d.js";'],
    ["c.ts", 'import "./d.js";'],
    ["d.ts", ""],
  ]);
  expect(importCycles(diamond)).toEqual([]);
  diamond.set("d.ts", 'import type { C } from "./c.js";');
  expect(importCycles(diamond)).toEqual([["d.ts", "c.ts", "d.ts"]]);
});

test("a name exported by two files is reported, and an overload or a re-export is not", () => {
  const texts = new Map([
    ["a.ts", "export function f(x: 1);\nexport function f(x) {}\nexport interface Point {}"],
    ["b.ts", 'export { f } from "./a.js";\nexport type Point = 1;'],
  ]);
  expect(repeatedExports(texts)).toEqual([["Point", ["a.ts", "b.ts"]]]);
});
