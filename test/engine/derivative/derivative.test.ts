import references from "./references.json";
import { areExact, haveNoValue, matchClosedForms, provesHundredDigits } from "../answers.js";

provesHundredDigits(references);

areExact([
  ["derivative(x^3, x, 2)", "12"],
  ["derivative(x^3, x, 2, 0)", "8"],
  ["derivative(tan(x), x, 0, 11)", "353792"],
  ["derivative(atan(x), x, 1, 200)", "0"],
  ["derivative(x^100, x, 0, 100)/100!", "1"],
  ["derivative(abs(x)^3, x, 0, 2)", "0"],
  ["derivative(x*abs(x), x, 0)", "0"],
  ["derivative(abs(x)^2*exp(x), x, 0, 50)", "2450"],
  ["derivative(cos(sqrt(x^2)), x, 0, 6)", "-1"],
  ["derivative(abs(1-cos(x)), x, 0, 2)", "1"],
  ["derivative(cbrt(x)^3, x, 0)", "1"],
  ["derivative(floor(x)*sin(pi*x)^2, x, 2)", "0"],
  ["derivative(binomial(2, x), x, 3)", "-1/3"],
  ["limit(derivative(sin(t)/t, t, x, 2), x, 0)", "-1/3"],
  ["integral(derivative(abs(t), t, x), x, -1, 2)", "1"],
  ["sum(derivative(x^k, x, 0), k, 0, 60)", "1"],
]);

matchClosedForms([
  ["derivative(derivative(x^y, y, 2), x, 3)", "3+6*log(3)", "proven"],
  ["derivative(polylog(5, 1-x^2), x, 0, 2)", "-2*zeta(4)", "proven"],
  ["derivative(integral(exp(-t^2), t, 0, x^2), x, 1)", "2/e", "proven"],
  ["derivative(product(x+k, k, 1, 80), x, 0)", "80!*harmonic(80)", "proven"],
  ["derivative(sum(x^k/k^2, k, 1, inf), x, 1/2)", "2*log(2)", "estimated"],
  ["derivative(root(y^3-x, y, 0, 2), x, 2)", "2^(-2/3)/3", "estimated"],
  // Differentiating under the sign would give 0.
  ["derivative(integral(x^3*exp(-x^2*t), t, 0, inf), x, 0)", "1", "estimated"],
  // Here it would miss a faint term, from a jump or a kink that moves.
  ["derivative(integral(x*t+t^80*sign(t-x), t, 0, 1), x, 1/2)", "1/2-2^-79", "estimated"],
  ["derivative(integral(x^2*t+t^80*abs(t-x), t, 0, 1/2), x, 1/3, 2)", "1/4+2*3^-80", "estimated"],
  ["sum(derivative(1/x^2, x, k), k, 1, inf)", "-2*zeta(3)", "estimated"],
  ["integral(derivative(log(t)^2, t, x), x, 1, 3)", "log(3)^2", "proven"],
]);

haveNoValue([
  ["derivative(abs(x), x, 0)", "undefined", "-1 from below but 1 from above"],
  ["derivative(abs(x)^3, x, 0, 200)", "undefined", "order 3 is -6 from below"],
  ["derivative(x+1e-200*abs(x), x, 0)", "undefined", "jumps by"],
  ["derivative(asin(sin(x)), x, pi/2)", "undefined", "from below"],
  ["derivative(max(x, x^2), x, 1)", "undefined", "from below"],
  ["derivative(sign(x)^2, x, 0)", "undefined", "the function jumps"],
  ["derivative(cbrt(x), x, 0)", "undefined", "no finite value"],
  ["derivative(polylog(2, x), x, 1)", "undefined", "no finite value"],
  ["derivative(sin(x)/x, x, 0)", "undefined", "has no value"],
  ["sum(derivative(abs(x-3), x, k), k, 1, 500)", "undefined", "k = 3"],
  ["derivative(x^(3/2), x, 0)", "unknown", "from the other side alone the derivative is 0"],
  ["integral(derivative(log(t), t, x), x, -2, -1)", "unknown", "not a real number"],
  ["derivative(integral(floor(t), t, 0, x), x, 2)", "unknown", "kink"],
  ["derivative(sin(x), x, 1, 10001)", "unknown", "limited to 10000"],
  ["derivative(sin(x), x, 1, 1/2)", "invalid", "integer"],
]);
