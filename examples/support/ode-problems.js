// Initial value problems that the examples, the tests and the benchmark share. Each is { f, y0, t1 }, from t = 0.

/** One period of an orbit with semi-major axis 1, from its pericentre; so y(t1) = y0. */
export function kepler(F, eccentricity) {
  const e = F.from(eccentricity);
  const nearest = F.sub(F.one, e);
  const f = (t, [x, y, u, v]) => {
    const squared = F.add(F.mul(x, x), F.mul(y, y));
    const pull = F.div(F.neg(F.one), F.mul(squared, F.sqrt(squared)));
    return [u, v, F.mul(pull, x), F.mul(pull, y)];
  };
  const y0 = [nearest, F.zero, F.zero, F.sqrt(F.div(F.add(F.one, e), nearest))];
  return { f, y0, t1: F.mul(F.from(2), F.pi()) };
}

export function lorenz(F, end = 10) {
  const [sigma, rho, beta] = ["10", "28", "8/3"].map(F.from);
  const f = (t, [x, y, z]) => [
    F.mul(sigma, F.sub(y, x)),
    F.sub(F.mul(x, F.sub(rho, z)), y),
    F.sub(F.mul(x, y), F.mul(beta, z)),
  ];
  return { f, y0: [F.one, F.one, F.one], t1: F.from(end) };
}

/** Robertson's three reactions, whose rates span nine powers of ten. */
export function robertson(F, end = 40) {
  const [slow, medium, fast] = ["0.04", "1e4", "3e7"].map(F.from);
  const f = (t, [a, b, c]) => {
    const returned = F.sub(F.mul(medium, F.mul(b, c)), F.mul(slow, a));
    const formed = F.mul(fast, F.mul(b, b));
    return [returned, F.neg(F.add(returned, formed)), formed];
  };
  return { f, y0: [F.one, F.zero, F.zero], t1: F.from(end) };
}

// Both from Taylor series in PARI/GP, with 90 and 57 digits.

export const LORENZ_AT_10 = [
  "-4.90268754113464573190393929427013049914485123741674160647312",
  "-3.74387292180291961631541227625002995534202107599919496905989",
  "24.6908581027905554532168191890510105025605388428255370000169",
];

export const ROBERTSON_AT_40 = [
  "0.715827068719405090474473751205",
  "9.18553476455776390389921257775e-6",
  "0.284163745745830351761622349582",
];
