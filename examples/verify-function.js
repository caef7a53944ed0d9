// Checks JavaScript functions against the expression they stand for. In a vitest file, a check reads:
//
//   expect(verify("sqrt(x + 1) - sqrt(x)", { claim: gap, over: { x: [0, 1e15] }, maxUlps: 3 })).toMatchObject({ passed: true });
import { verify } from "tendsto";
import { heading, row } from "./support/report.js";

const EXPRESSION = "sqrt(x + 1) - sqrt(x)";
const naive = (x) => Math.sqrt(x + 1) - Math.sqrt(x);
const gap = (x) => 1 / (Math.sqrt(x + 1) + Math.sqrt(x));

heading(`${EXPRESSION} for x from 0 to 1e15, with 3 ulps allowed`);
for (const [claim, shouldPass] of [
  [naive, false],
  [gap, true],
]) {
  const { passed, ulps } = verify(EXPRESSION, { claim, over: { x: [0, 1e15] }, maxUlps: 3 });
  row(claim.name, `at worst ${ulps} ulps`, shouldPass ? "to pass" : "to fail", passed === shouldPass);
}

heading("Without a claim, the expression itself is run, and the fault is traced");
const { culprit } = verify(EXPRESSION, { at: { x: 1e12 } });
row(
  culprit.operation,
  `${culprit.cause} of ${culprit.bitsLost} bits`,
  "cancellation",
  culprit.cause === "cancellation",
);
