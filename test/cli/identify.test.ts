import { expect, test } from "vitest";
import { tendsto } from "./command.js";

test.each([
  [["-0.618033988749895"], 0, "1/2 - sqrt(5)/2\na root of x^2 - x - 1\n"],
  [["3*zeta(3, 1/3)", "--digits", "12", "--with", "zeta(3, 1/3), exp(pi)"], 0, "3*zeta(3, 1/3)\n"],
  [["2.1007874"], 1, ""],
  [["log(-2)", "--complex"], 0, "log(2) + pi*i\n"],
  [["1.64493406684822644", "--latex"], 0, "\\frac{\\pi^{2}}{6}\n"],
])("identify %j", async (args, code, stdout) => {
  expect(await tendsto(["identify", ...args])).toMatchObject({ code, stdout });
});
