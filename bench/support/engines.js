// Runs one problem in a fresh process of each engine. An engine times itself, so start-up is left out: `cold`
// is its first evaluation and `warm` its second, in seconds. The peers get 10 guard digits, and their own
// checks where they have any.
import { runCommand } from "./command.js";
import { mpmath, pari } from "./peers.js";
import { toMpmath, toPari } from "./translate.js";

const mpmathScript = (expr, routine, digits, isTimed) => `
from mpmath import *
from time import perf_counter
mp.dps = ${digits + 10}
routine = "${routine}"
def our_sum(f, a, b): return nsum(f, [a, b], method=routine, strict=True, tol=mpf(10)**-${digits + 2})
def our_product(f, a, b): return nprod(f, [a, b], method=routine, strict=True)
def our_limit(f, a, side=1): return limit(f, a, direction=side, exp=routine == "exp", strict=True)
def our_seqlimit(f): return our_limit(f, inf)
def our_integral(f, a, b):
    if routine == "osc": return quadosc(f, [a, b], omega=1)
    value, error = quad(f, [a, b], method=routine, error=True)
    assert error <= abs(value) * mpf(10)**-${digits}
    return value
seconds = []
for _ in range(${isTimed ? 2 : 1}):
    began = perf_counter()
    value = ${toMpmath(expr)}
    seconds.append(perf_counter() - began)
assert isfinite(value)
print(nstr(mpc(value).real, mp.dps), seconds[0], seconds[-1], sep=";")`;

/** Its clock counts milliseconds, so warm runs repeat for a tenth of a second. Lerch's Φ is needed at order 1 only. */
const pariScript = (expr, routine, digits, isTimed) => `
default(parisizemax, 2*10^9);
default(realprecision, ${digits + 10});
our_lerchphi(z, s, a) = hypergeom([1, 1], [a + 1], 1.*z/(z - 1))/(a*(1 - z));
our_harmonic(x) = psi(x + 1) + Euler;
our_factorial(x) = gamma(x + 1);
our_binomial(a, b) = exp(lngamma(a + 1) - lngamma(b + 1) - lngamma(a - b + 1));
problem() = ${toPari(expr, routine)};
{
  began = getwalltime(); value = problem(); cold = warm = getwalltime() - began;
  if(${Number(isTimed)}, began = getwalltime(); runs = 0;
    until(getwalltime() - began > 100, problem(); runs++);
    warm = (getwalltime() - began)/runs);
  printf("%.${digits + 8}e;%.6f;%.6f", 1.*real(value), cold/1000., warm/1000.)
}
`;

const forIntegrals = (routine) =>
  Object.fromEntries(["smooth", "endpoint", "tail", "decay", "wave"].map((family) => [family, routine]));

/** For each family of problems, the routine that the peer's manual gives for it. */
const USUAL_ROUTINES = {
  mpmath: {
    ...forIntegrals("tanh-sinh"),
    power: "r+s",
    fractional: "l",
    log: "e",
    alternating: "a",
    fourier: "r+s",
    geometric: "r+s",
    product: "r+s",
    limit: "plain",
    wave: "osc",
  },
  gp: {
    ...forIntegrals("intnum"),
    power: "sumnum",
    fractional: "sumnum",
    log: "sumnum",
    alternating: "sumalt",
    fourier: "sumalt",
    geometric: "suminf",
    product: "sumnum",
    decay: "decay",
    wave: "sine",
  },
};

function peerEngine(key, peer, script) {
  if (!peer) return [];
  function run({ id, expr }, { digits, seconds, isTimed, routine = USUAL_ROUTINES[key][id.split("/")[0]] }) {
    const printed = peer.run(script(expr, routine, digits, isTimed), isTimed ? 2 * seconds : seconds);
    const [value, cold, warm] = printed?.replaceAll(" ", "").split(";") ?? [];
    if (warm === undefined) return { status: "unknown" };
    return { status: "given", value, digits, cold: Math.max(Number(cold), Number(warm)), warm: Number(warm) };
  }
  return [{ key, name: peer.name, version: peer.version, run }];
}

/** The peers that are installed, each with `run(problem, { digits, seconds, isTimed, routine })`. */
export function peerEngines() {
  return [...peerEngine("mpmath", mpmath(), mpmathScript), ...peerEngine("gp", pari(), pariScript)];
}

/** On one thread, as the peers are. */
export const ours = {
  name: "tendsto",
  run({ expr }, { digits, seconds, isTimed }) {
    const input = `${JSON.stringify({ expr, digits })}\n`.repeat(isTimed ? 2 : 1);
    const { records } =
      runCommand(["batch", "-", `--timeout=${seconds}`], { input, seconds: 2 * seconds + 5 }) ?? {};
    return records
      ? { ...records[0], cold: records[0].seconds, warm: records.at(-1).seconds }
      : { status: "unknown" };
  },
};
