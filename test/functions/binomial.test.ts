import { areExact, haveNoValue } from "../engine/answers.js";

// It is 0 at every negative integer k, also where n − k is a whole number.
areExact([
  ["seqlimit(binomial(-n, -n), n)", "0"],
  ["seqlimit(binomial(-n, -n - 1), n)", "0"],
  ["seqlimit(binomial(n, -2), n)", "0"],
  ["sum(binomial(k, k)*2^k, k, -inf, -1)", "0"],
  ["seqlimit(binomial(n + 1, n)/n, n)", "1"],
  ["limit(binomial(x, x - 1), x, -3/2)", "-3/2"],
  ["limit(binomial(x, x), x, -1)", "1"],
]);

haveNoValue([
  ["limit(binomial(x, x), x, -inf)", "unknown", "negative integer"],
  ["seqlimit(binomial((-1)^n, (-1)^n), n)", "unknown", ""],
]);
