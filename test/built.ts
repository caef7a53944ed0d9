// The root export as it is built, for the tests that evaluate much: through the test runner's module
// wrappers the same code takes far longer.
import "./cli/command.js";

export const { evaluate, expand, extrapolate, identify, integral, limit, product, sum } =
  await import("../dist/index.js");
