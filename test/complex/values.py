"""Writes values.json: principal values from Arb (python-flint), at seeded points on and off the axes and the cuts."""
import json
import random
from fractions import Fraction

from flint import acb, arb, ctx, fmpq

random.seed(19)
ctx.prec = 600
NAMES = "sqrt exp log sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh log1p expm1 gamma digamma erf erfc erfi sinc zeta"
FUNCTIONS = [(name, getattr(acb, name), 1) for name in NAMES.split()] + [
    ("loggamma", acb.lgamma, 1),
    ("cbrt", lambda z: z ** (acb(1) / 3), 1),
    ("pow", lambda z, w: z**w, 2),
    ("zeta", acb.zeta, 2),
    ("polylog", lambda s, z: z.polylog(s), 2),
    ("lerchphi", acb.lerch_phi, 3),
]
TINY = Fraction(1, 10**40)
CUTS = [(Fraction(x, 2), y) for x in (-7, 7) for y in (0, TINY, -TINY)] + [(x, Fraction(7, 2)) for x in (0, -TINY)]


def drawn():
    return tuple(Fraction(random.randint(-999, 999), random.choice([20, 100, 1000])) for _ in "xy")


def exact(z):
    return acb(*(arb(fmpq(Fraction(x).numerator, Fraction(x).denominator)) for x in z))


cases = []
for name, f, arity in FUNCTIONS:
    special = {
        "pow": [[z, (Fraction(1, 3), 2)] for z in CUTS],
        "polylog": [[(s, 0), z] for s in (2, Fraction(3, 2), -2) for z in CUTS + [(Fraction(4, 5), Fraction(1, 9))]],
        "lerchphi": [[z, (Fraction(5, 2), 1), (Fraction(1, 3), 0)] for z in CUTS[2:5]],
    }.get(name, [[z] if arity == 1 else [(Fraction(5, 2), 1), z] for z in CUTS])
    for args in special + [[drawn() for _ in range(arity)] for _ in range(3)]:
        value = f(*map(exact, args))
        assert value.rel_accuracy_bits() > 170, (name, args)
        parts = [part.mid().str(45, radius=False, more=True) for part in (value.real, value.imag)]
        cases.append([name, [[str(x) for x in z] for z in args], parts])
cases.append(["zeta", [["1/2", "100000"]], [p.mid().str(45, radius=False) for p in (lambda v: (v.real, v.imag))(acb(0.5, 100000).zeta())]])
print("[\n" + ",\n".join(map(json.dumps, cases)) + "\n]")
