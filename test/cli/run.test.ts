import { join } from "node:path";
import { expect, test } from "vitest";
import { readText, root } from "../../scripts/project.js";
import { runScript } from "../../src/index.js";
import { tendsto } from "./command.js";

const records = ({ stdout }) => stdout.match(/.+/g).map((line) => JSON.parse(line));

test("each expression is printed with its line, from a file as Windows saves it", async () => {
  const script = "\ufeffs = 2 # note\r\n\r\ns*x; 1/0\r\ndigits = 5\r\n-π\r\n";
  const ran = await tendsto(["run", "-", "--at", "x=3", "--json"], Buffer.from(script, "utf16le"));
  expect(ran.code).toBe(1);
  expect(records(ran)).toMatchObject([
    { line: 3, value: "6" },
    { line: 3, status: "undefined" },
    { line: 5, value: "-3.1416" },
  ]);
});

test("a script with a fault gives only that, and a missing file a reason", async () => {
  const [faulty, missing] = await Promise.all([
    tendsto(["run", "-"], "1\n2 + q\n"),
    tendsto(["run", join(root, "none")]),
  ]);
  expect(faulty).toMatchObject({ code: 2, stdout: "" });
  expect(faulty.stderr).toMatch(/^invalid at line 2, column 5: unknown name "q".*\n {2}2 \+ q\n {6}\^\n$/);
  expect(missing).toMatchObject({ code: 2, stderr: expect.stringContaining("no such file") });
});

// From mpmath, and from closed forms.
test.each([
  ["apery", [1.202056903159594, 33.97056274847714, 0.220043767112643]],
  ["bose-gas", [0.663417530590254, 1.631380793697498]],
  ["logistic-map", [1 - 1 / 2.9, 4.2 / 6.4, 0.1773887960028795]],
  ["quartic-oscillator", [467510185.3335555, 1.674085855564583, 1.674085855564583]],
  ["twin-primes", [0.6601618158468696, 1248.708735637148, 1224]],
])("the example %s gives its figures", (name, figures) => {
  const results = [...runScript(readText(`examples/scripts/${name}.tendsto`), { digits: 17 })];
  expect(results.map(({ value }, i) => value / figures[i])).toEqual(figures.map(() => expect.closeTo(1, 14)));
});
