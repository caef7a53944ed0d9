import { expect, test } from "vitest";
import { tendsto } from "./command.js";

// (1 + 1/n)^n = e·(1 − 1/(2n) + 11/(24n²) − …)
const ARGS = ["expand", "(1 + 1/n)^n", "--order", "2", "--digits", "6"];

test("prints a power, a coefficient and its formula on each line", async () => {
  expect(await tendsto(ARGS)).toMatchObject({
    code: 0,
    stdout: "0\t2.71828\te\n1\t-1.35914\t-e/2\n2\t1.24588\t11*e/24\n",
  });
});

test("--json lists the coefficients", async () => {
  const { coefficients } = JSON.parse((await tendsto([...ARGS, "--json"])).stdout);
  expect(coefficients[2]).toMatchObject({ power: 2, value: "1.24588", digits: 6 });
});

test("--order is required", async () => {
  expect(await tendsto(["expand", "1/n"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--order"),
  });
});
