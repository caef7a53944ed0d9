import { expect, test } from "vitest";
import { sum, verify, Workspace } from "../../src/index.js";

test("definitions last, and serve any verb", () => {
  const workspace = new Workspace("s = 2; f(k) = 1/k^s").define("c = Log[2, 8] # pasted");
  expect(workspace.evaluate("t = 1; f(c) + t").fraction).toBe("10/9");
  expect(workspace.evaluate("f(2)", { at: { s: 3 } }).fraction).toBe("1/8");
  expect(sum("f(n)", 1, "c", workspace.options()).fraction).toBe("49/36");
  expect([...workspace.runScript("f(2)\nc")].map(({ line, fraction }) => [line, fraction])).toEqual([
    [1, "1/4"],
    [2, "3"],
  ]);
  expect(verify("f(x)", workspace.options({ at: { x: 4 } })).computed).toBe("0.0625");
  expect(workspace.names).toEqual(["s", "f", "c"]);
  expect(new Workspace(workspace.definitions).evaluate("f(c)").fraction).toBe("1/9");
});

test("a script with a fault adds nothing", () => {
  const workspace = new Workspace("a = 1");
  expect(() => workspace.define("a = 2\nb = q")).toThrow(expect.objectContaining({ line: 2, column: 5 }));
  expect(() => workspace.define("a = 2; a + 1")).toThrow("no definition");
  expect(workspace.definitions).toBe("a = 1");
});
