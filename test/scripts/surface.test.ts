import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { clashes, readSurface } from "../../scripts/api/surface.js";

const folder = mkdtempSync(join(tmpdir(), "surface-"));
afterAll(() => rmSync(folder, { recursive: true }));

const declarations = {
  first: `export type Point = number;
    export type Shared = string;
    interface Inside { bits: number }
    /** Opaque: its members may change. */
    export interface Sealed { inside: Inside }
    export {};`,
  second: `export type Point = string; export type { Shared } from "./first.js";`,
};
const surface = readSurface(
  Object.entries(declarations).map(([name, text]) => {
    const types = join(folder, `${name}.d.ts`);
    writeFileSync(types, text);
    return { name, types };
  }),
);

test("two declarations of a name clash, and one that is exported twice does not", () => {
  expect(clashes(surface)).toEqual([["Point", ["first", "second"]]]);
});

test("an opaque type shows neither its members nor their types", () => {
  expect(surface[0].exported.find(({ name }) => name === "Sealed").text).not.toMatch(/inside/i);
  expect(surface[0].hidden).toEqual([]);
});
