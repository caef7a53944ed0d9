import { matchClosedForms, haveNoValue, areExact } from "./answers.js";

matchClosedForms([
  ["sum(1/k^2, k, 1, inf)", "pi^2/6", "proven"],
  ["sum(1/(k^2 + 1), k, -inf, inf)", "pi/tanh(pi)", "proven"],
  ["sum((1 + 1/k)^-2/k^4, k, 1, inf)", "pi^2/3 - 3", "proven"],
  ["sum((-1)^(k^2 + 1)/k, k, 1, inf)", "log(2)", "proven"],
  ["sum((-1)^(2k)/k^2, k, 1, inf)", "pi^2/6", "proven"],
  ["sum(1/((-1)^k*(2k + 1)), k, -3, inf)", "pi/4 + 13/15", "proven"],
  ["product(4k^2/(4k^2 - 1), k, 1, inf)", "pi/2", "proven"],
  ["product(1 - 6.25/k^2, k, 1, inf)", "sin(2.5pi)/(2.5pi)", "proven"],
  // Roots too far out, or a coefficient that is no fraction, leave the series to the other methods.
  ["sum(1/(k^2 + 10^8), k, 0, inf)", "(1 + 10^4*pi/tanh(10^4*pi))/(2*10^8)", "estimated"],
  ["sum(1/(k^2 + pi^2), k, 0, inf)", "(1 + pi^2/tanh(pi^2))/(2pi^2)", "estimated"],
]);

areExact([["product(1 - 9/k^2, k, 1, inf)", "0"]]);

haveNoValue([
  ["sum(1/(k - 40)^2, k, 1, inf)", "undefined", "at k = 40"],
  // Poles that cancel out of the rational function are still poles of the term.
  ["sum((k - 5)/((k - 5)*k^2), k, 1, inf)", "undefined", "at k = 5"],
  ["sum(1/(k^3/(k - 5)), k, 1, inf)", "undefined", "at k = 5"],
  ["sum(1/k^2 + 0/(k - 7), k, 1, inf)", "undefined", "at k = 7"],
  ["sum((-1)^k*(1/(k - 9))^-1/k^2, k, 1, inf)", "undefined", "at k = 9"],
  ["product((k^2 - 4)/(k^2 - 9), k, 1, inf)", "undefined", "at k = 3"],
  ["sum((k + 1)/k^2, k, 1, inf)", "diverges", "the term"],
  ["sum((-1)^k*k/(k + 1), k, 1, inf)", "diverges", "the term"],
  ["product((k^2 + k)/(k^2 + 1), k, 1, inf)", "diverges", "the factor"],
]);
