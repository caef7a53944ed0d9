// Problems and reference values for the two methods of limit spectra, at a ratio of 1/2 unless stated.

/** Marchenko and Pastur's law of the identity, in closed form. */
export function marchenkoPastur(F, ratio) {
  const edges = [F.sub, F.add].map((op) => op(F.one, F.sqrt(ratio))).map((x) => F.mul(x, x));
  const density = (x) =>
    F.div(
      F.sqrt(F.mul(F.sub(edges[1], x), F.sub(x, edges[0]))),
      F.mul(F.mul(F.from(2), F.pi()), F.mul(ratio, x)),
    );
  return { edges, density };
}

export const IDENTITY = {
  density: [
    ["1", "0.421084399347792389840865980629"],
    ["2.2", "0.177793516659357539341687794647"],
  ],
  // Each is [name, function in a field, the mean over the spectrum, the limiting mean of the centred statistic].
  functionals: [
    ["x", (F, x) => x, "1", "0"],
    ["ln x", (F, x) => F.log(x), "-0.306852819440054690582767878542", "-0.346573590279972654708616060729"],
    [
      "ln² x",
      (F, x) => F.mul(F.log(x), F.log(x)),
      "0.817280663973731543636643344750",
      "1.21162478028548016943204436318",
    ],
  ],
};

/** Eigenvalues 1 and 8, equally weighted. */
export const TWO_ATOMS = {
  edges: [
    "0.128237600860139254852291950010",
    "1.76489189447001241966407551505",
    "2.33414750197875429896928584312",
    "18.2727230026910940265143466918",
  ],
  edgesAtRatioTwo: ["0.390842686995862277681604441647", "33.0666271663940372292930895670"],
  density: [
    ["1", "0.277141536439734356781462793436"],
    ["2.2", "0"],
    ["5", "0.0509840070451652625916708241609"],
    ["10", "0.0327588063989558866073140214857"],
  ],
};

export const NON_COMMUTING = {
  covariances: (F) => [
    [1, 4].map(F.from),
    [
      [2, 1],
      [1, 2],
    ].map((row) => row.map(F.from)),
  ],
  density: [
    ["1", "0.302505540892039457270783583624"],
    ["3", "0.119930473347200584864409586683"],
  ],
};

const upTo = (length) => Array.from({ length }, (_, i) => i);

/** Dobriban's Figure 1, for a ratio of 1/100. */
export const boxAndComb = (F) => [
  { from: F.from(0.5), to: F.from(1.5), weight: F.from(0.5) },
  ...upTo(10).map((j) => ({ at: F.from(2 + j), weight: F.from(`${275 + 50 * j}/10000`) })),
];

/** Dobriban's comb, with the number of intervals at each ratio. */
export const comb = (F) =>
  upTo(6).map((j) => ({ at: F.from(`${5 + 19 * j}/10`), weight: F.from(`${85 + 6 * j}/600`) }));
export const COMB_COUNTS = [
  ["1/32", 5],
  ["1/16", 4],
  ["1/8", 3],
  ["1/4", 2],
];

/** Cordero-Grande's DIAG: six diagonals, each a rotation of 1, …, 6 repeated. */
export const cyclicDiagonals = (dimension) =>
  upTo(6).map((k) => upTo(dimension).map((m) => ((m + k + 2) % 6) + 1));

/** His CORR: the same variances, with the correlations 0.2^(|m − n|^¼). */
export const correlated = (dimension) =>
  cyclicDiagonals(dimension).map((d) =>
    d.map((_, m) => d.map((_, n) => 0.2 ** (Math.abs(m - n) ** 0.25) * Math.sqrt(d[m] * d[n]))),
  );

/** [name, eigenvalues, ratio, points after three rounds]. */
export const GRID_SIZES = [
  ["identity", [1], 0.5, 1200],
  ["1 and 8", [1, 8], 0.5, 1200],
  ["99 of 1, one of 100", upTo(100).map((m) => (m < 99 ? 1 : 100)), 0.5, 1248],
  ["one of 1, 99 of 100", upTo(100).map((m) => (m < 1 ? 1 : 100)), 0.5, 1248],
  ...[
    [0.025, 1248],
    [0.5, 1200],
    [0.975, 1200],
  ].map(([ratio, size]) => [`0.1 … 10, ratio ${ratio}`, upTo(100).map((m) => (m + 1) / 10), ratio, size]),
];
