import references from "./references.json";
import { areExact, haveNoValue, matchClosedForms, provesHundredDigits } from "../answers.js";

provesHundredDigits(references);

areExact([
  ["root(x^2-4, x, 5, 0)", "2"],
  ["root(x^3-3*x^2+3*x-1, x, 0, 3)", "1"],
  ["root(x-sin(x), x, -1, 2)", "0"],
  ["root(exp(x)-1-x, x, -1, 1)", "0"],
  ["root((x-1/3)^101, x, 0, 1)", "1/3"],
  ["root(acos(x), x, 0, 1)", "1"],
  ["root(sin(x), x, 0, 0)", "0"],
  ["root(x*log(x), x, 0, 2)", "1"],
  ["root(sqrt(x)-1/3, x, -1, 1)", "1/9"],
  ["root(x+floor(x)-5/2, x, 0, 3)", "3/2"],
  ["root(x^2-2, x, 1, 2)^2", "2"],
]);

matchClosedForms([
  ["root(sin(x), x, 1, 10)", "pi", "proven"],
  ["root(sin(x), x, 3, pi)", "pi", "proven"],
  ["root(sin(x)/x, x, 0, 4)", "pi", "proven"],
  ["root(exp(x)-2, x, -1e20, 1e20)", "log(2)", "proven"],
  ["root(sin(x)-1+1e-20, x, 0, 2)", "asin(1-1e-20)", "proven"],
  ["root(sin(x)^2-2*sin(x)/3+1/9, x, 0, 1)", "asin(1/3)", "estimated"],
  ["root(integral(exp(x*t), t, 0, 1)-1/log(2), x, 1/2, 1)", "log(2)", "proven"],
  ["root(sum(x^k/k, k, 1, inf)-1, x, 0, 3/4)", "1-1/e", "estimated"],
  ["root(integral(t, t, 0, x)-2, x, 0, 2)", "2", "estimated"],
  ["sum(root(x^2-k, x, 0, k), k, 1, 4)", "3+sqrt(2)+sqrt(3)", "proven"],
]);

haveNoValue([
  ["root(x^2+1, x, -1, 1)", "undefined", "no root"],
  ["root(sin(x)-1-1e-200, x, 0, 2)", "undefined", "no root"],
  ["root(erf(x)-1, x, 0, 30)", "undefined", "no root"],
  ["root(sin(x), x, 3, 3.14159265358979323846264338327950288)", "undefined", "no root"],
  ["root(tan(x), x, 1, 2)", "undefined", "no root"],
  ["root((x^2-1)/(x-1), x, 0, 2)", "undefined", "no root"],
  ["root((cos(x)-x)^2/(cos(x)-x), x, 0, 1)", "undefined", "no root"],
  ["root(x^2-2x+1+(x/2)^5000, x, 0, 2)", "unknown", "cannot tell"],
  ["root(exp(x)-e*x+exp(-exp(9x)), x, 0, 2)", "unknown", "cannot tell"],
  ["root(tan(x)-x, x, 1, 2)", "unknown", "a pole or a jump"],
  ["root(floor(x)-1/2, x, 0, 2)", "unknown", "a pole or a jump"],
  ["root(x-1/2+1e-20*sign(x-1/2)+1e-25, x, 0, 1)", "unknown", "a pole or a jump"],
  ["root(derivative(abs(t), t, x), x, -1, 2)", "unknown", "a pole or a jump"],
]);
