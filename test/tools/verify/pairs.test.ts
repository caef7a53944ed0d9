import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";

// x − y is 1.5 and 2, and the second result is 3 ulps above that.
test.each([
  ["x,y,out\n2,0.5,1.5\n5,3,2.0000000000000013\n", 3],
  ["y,x,out\n0.5,2,1.5\n3,5,2.0000000000000013\n", 3],
  ["2 0.5 1.5\n5 3 2.0000000000000013", 2],
  ["# from C\n0x1p+1,0x1p-1,0x1.8p+0\n0x1.4p+2,0x1.8p+1,0x1.0000000000003p+1\n", 3],
  [" 2.0D+00  5.0D-01  1.5D+00\r\n 5.0D+00  3.0D+00  2.0000000000000013D+00\r\n", 2],
  ["x;y;out\n2;0,5;1,5\n5;3;2,0000000000000013\n", 3],
  ["thread,x,y,result,time\n0,2,0.5,1.5,7\n1,5,3,2.0000000000000013,7\n", 3],
  ["5,3,2.0000000000000013", 1],
])("the worst row of %j is found", (pairs, line) => {
  expect(verify("x - y", { pairs, maxUlps: 2 })).toMatchObject({
    ulps: "3",
    passed: false,
    sweep: { worstInputs: { x: "5", y: "3" }, row: `line ${line}` },
  });
});

test("NaN and infinities are results like any other, and no inputs", () => {
  const pairs = "x,y\n0,-inf\n1,0\n-1,-nan(ind)\ninf,inf\n";
  expect(verify("log(x)", { pairs, maxUlps: 0 })).toMatchObject({
    passed: true,
    sweep: { samples: 2, skipped: 2 },
  });
  expect(verify("log(x)", { pairs: `${pairs}2,NaN\n` })).toMatchObject({
    ulps: "Infinity",
    sweep: { row: "line 6" },
  });
});

test("cells are read in the format, and values of `at` fill in the rest", () => {
  const result = verify("a*x", { pairs: "x,y\n0.1,0.200000003\n3,6\n", at: { a: 2 }, type: "float32" });
  expect(result).toMatchObject({ ulps: "0", sweep: { samples: 2 } });
});

test("the order of unnamed columns, and results printed too short, are pointed out", () => {
  const { assumes } = verify("y/x", { pairs: "1 3 0.333333\n2 3 0.666667\n" });
  expect(assumes).toEqual([
    expect.stringContaining("y, x and the result"),
    expect.stringContaining("at most 6 digits"),
  ]);
});

test.each([
  ["x,y\n1,2\n3,oops\n4,5\n", /line 3.*not a number/],
  ["x,y\nlost,0x1p+0\n0x0p+0,0x1p+0\n0x0p+0,0x1p+0\n", /line 2.*not a number/],
  ["x,a,b\n1,2,3\n4,5,6\n", /head each input/],
  ["0x3f800000,0x402df854\n", /not the bits/],
  ["", /empty/],
])("%j is refused", (pairs, reason) => {
  expect(verify("exp(x)", { pairs })).toMatchObject({
    status: "invalid",
    reason: expect.stringMatching(reason),
  });
});
