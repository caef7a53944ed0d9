// Studies worked out in doubles or singles until rounding spoils them. Each gives its limit and rows of [h or n, value].
import { zeta } from "tendsto/special";
import { F, n } from "./draw.js";

function rowsOf({ between, pick }, reach, value) {
  const ratio = pick([10, 10, 2, 4, Math.sqrt(10)]);
  const count = Math.floor((between(0.45, 1.25) * Math.log(reach)) / Math.log(ratio));
  return Array.from({ length: count }, (_, i) => value(ratio ** (i + 1)));
}

/** `quotient` takes a function, a point, a step and the rounding of the format. */
function derivative(order, quotient) {
  return (random) => {
    const [name, round] = [random.pick(["sin", "exp"]), random.pick([Number, Number, Math.fround])];
    const x = Math.round(random.between(0.3, 2.8) * 1024) / 1024 + 1 / 2048;
    const f = (t) => round(Math[name](round(t)));
    const limit = name === "exp" ? F.exp(n(x)) : order === 1 ? F.cos(n(x)) : F.neg(F.sin(n(x)));
    const reach = (round === Number ? 1e16 : 1e8) ** (1 / order);
    return [limit, "h", rowsOf(random, reach, (m) => [1 / m, round(quotient(f, x, 1 / m))])];
  };
}

export const ROUNDED = {
  forward: derivative(1, (f, x, h) => (f(x + h) - f(x)) / h),
  central: derivative(1, (f, x, h) => (f(x + h) - f(x - h)) / (2 * h)),
  second: derivative(2, (f, x, h) => (f(x + h) - 2 * f(x) + f(x - h)) / (h * h)),
  compound: (random) => {
    const x = Number(random.between(0.2, 2).toFixed(3));
    return [F.exp(n(x)), "n", rowsOf(random, 1e16, (m) => [m, (1 + x / m) ** m])];
  },
  polygons: ({ between }) => {
    let side = Math.SQRT2;
    const rows = Array.from({ length: Math.floor(between(12, 36)) }, (_, i) => {
      side = Math.sqrt(2 - Math.sqrt(4 - side * side));
      return [2 ** (i + 3), 2 ** (i + 2) * side];
    });
    return [F.pi(), "n", rows];
  },
  singleSums: ({ between, pick }) => {
    const s = Number(between(1.7, 3.5).toFixed(2));
    const [last, isEven] = [between(0.3, 8) * 2 ** (24 / s), pick([true, false])];
    const rows = [];
    for (let [k, sum] = [1, 0]; k <= last; k++) {
      sum = Math.fround(sum + Math.fround(k ** -s));
      if (isEven ? k % Math.ceil(last / 200) === 0 : (k & (k - 1)) === 0) rows.push([k, sum]);
    }
    return [zeta(F, n(s)), "n", rows];
  },
};
