// The test operators of S. He, "Stabilizing the Richardson algorithm by controlling chaos" (1996).
import { bigfloat, float64 } from "tendsto/field";

/**
 * L² = L₊ᵀL₊ on the states with L_z = 0 of `fermions` particles in `orbitals` orbitals, with its distinct
 * eigenvalues l(l + 1). `multiplicity` is that of l = 0: the states less those with L_z = 1.
 */
export function angularMomentum(fermions, orbitals) {
  const top = orbitals - 1;
  const sum = (fermions * top) / 2;
  const [states, raised] = [sum, sum + 1].map((total) => subsets(fermions, total, orbitals));
  const index = new Map(raised.map((mask, i) => [mask, i]));
  const moves = states.flatMap((mask, from) =>
    Array.from({ length: top }, (_, o) => o)
      .filter((o) => ((mask >> o) & 3) === 1)
      .map((o) => ({ from, to: index.get(mask ^ (3 << o)), amplitude: Math.sqrt((top - o) * (o + 1)) })),
  );
  function operator(x) {
    const [up, image] = [new Float64Array(raised.length), new Float64Array(x.length)];
    for (const { from, to, amplitude } of moves) up[to] += amplitude * x[from];
    for (const { from, to, amplitude } of moves) image[from] += amplitude * up[to];
    return image;
  }
  const highest = (fermions * (orbitals - fermions)) / 2;
  const eigenvalues = Float64Array.from({ length: highest + 1 }, (_, l) => l * (l + 1));
  return { operator, eigenvalues, dimension: states.length, multiplicity: states.length - raised.length };
}

/** Bit masks of the subsets of {0, …, limit − 1} with that size and sum. */
function subsets(size, sum, limit) {
  if (size === 0) return sum === 0 ? [0] : [];
  if (limit < size || 2 * sum < size * (size - 1) || 2 * sum > size * (2 * limit - size - 1)) return [];
  const last = limit - 1;
  return [
    ...subsets(size, sum, last),
    ...subsets(size - 1, sum - last, last).map((mask) => mask | (1 << last)),
  ];
}

/** The symmetric tridiagonal operator with this diagonal and ones beside it. */
export function chain(diagonal) {
  return (x) => {
    const image = new Float64Array(x.length);
    for (let i = 0; i < x.length; i++)
      image[i] = diagonal[i] * x[i] + (i > 0 ? x[i - 1] : 0) + (i + 1 < x.length ? x[i + 1] : 0);
    return image;
  };
}

/** The path graph on n vertices in the field F; its eigenvalue k, from 0, has the entries sin(i(k + 1)π/(n + 1)). */
export function pathGraph(n, F = float64) {
  const G = bigfloat(F.digits + 10);
  const wave = (name, k) => F.from(G.format(G[name](G.div(G.mul(G.pi(), G.from(k)), G.from(n + 1)))));
  const length = F.sqrt(F.from((n + 1) / 2));
  return {
    operator: (x) => x.map((_, i) => F.add(x[i - 1] ?? F.zero, x[i + 1] ?? F.zero)),
    eigenvalues: Array.from({ length: n }, (_, k) => F.mul(F.from(2), wave("cos", k + 1))),
    eigenvector: (k) => Array.from({ length: n }, (_, i) => F.div(wave("sin", (i + 1) * (k + 1)), length)),
    dimension: n,
  };
}

/** The least root-mean-square residual that plain passes over the other eigenvalues, in their order, ever reach. */
export function plainResidual({ operator, eigenvalues }, target, start, passes) {
  const length = (x) => Math.sqrt(x.reduce((total, entry) => total + entry * entry, 0));
  const shifted = (x, shift) => operator(x).map((entry, i) => entry - shift * x[i]);
  let [x, least] = [start, Infinity];
  for (let pass = 0; pass < passes; pass++)
    eigenvalues.forEach((shift, j) => {
      if (j === target) return;
      const next = shifted(x, shift);
      const size = length(next);
      x = next.map((entry) => entry / size);
      least = Math.min(least, length(shifted(x, eigenvalues[target])) / Math.sqrt(x.length));
    });
  return least;
}
