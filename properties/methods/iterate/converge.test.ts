import fc from "fast-check";
import { test } from "vitest";
import { float64 as D } from "../../../src/field/index.js";
import { converge, sequence } from "../../../src/methods/iterate/index.js";
import { expectConverged } from "../../../test/methods.js";
import { forAll } from "../../exact.js";

const percent = fc.integer({ min: -95, max: 95 });

test(
  "on a geometric error, the estimate covers the truth",
  forAll(percent, fc.integer({ min: 2, max: 11 }), (rate, digits) => {
    expectConverged(
      D,
      converge(
        D,
        sequence((k) => 1 + (rate / 100) ** k),
        { digits },
      ),
      1,
      digits - 0.01,
    );
  }),
);
