"""Writes values.json beside this file. Needs mpmath; the tests do not."""

import json
from fractions import Fraction
from pathlib import Path

import mpmath as mp


def lerchphi(z, s, a):
    """The series where it is quick, else mpmath's integral, which is real up to rounding."""
    if abs(z) > 0.6:
        return mp.lerchphi(z, s, a).real
    return mp.fsum(z**k / (k + a) ** s for k in range(2 * mp.mp.prec + 20 * int(abs(s))))


def polylog(s, z):
    return mp.polylog(s, z).real if s == int(s) and abs(s) < 100 else z * lerchphi(z, s, 1)


def zeta_taylor(s, a, j):
    """Coefficient j of zeta(s + t, a) - 1/(s + t - 1)."""
    if s == 1:
        return (-1) ** j * mp.stieltjes(j, a) / mp.factorial(j)
    return mp.zeta(s, a, int(j)) / mp.factorial(j) - (-1) ** j / (s - 1) ** (j + 1)


OWN = {
    "lgamma": lambda x: mp.loggamma(x).real,
    "doublefactorial": mp.fac2,
    "euler": lambda: +mp.euler,
    "catalan": lambda: +mp.catalan,
    "lerchphi": lerchphi,
    "polylog": polylog,
    "zetaTaylor": zeta_taylor,
}

# Cases are separated by commas and arguments by spaces. An argument may be a sum, as in 1+1e-20.
CASES = {
    50: {
        "gamma": "1/3, 1/2, 25, 171.5, 1e-30, 1e9+1/3, -1/2, -7/3, -3+1e-25, -100.7, -1e6+-1/4",
        "lgamma": "1/3, 1+1e-12, 2+-1e-12, 30, 1e-30, 1e40, -1/2, -2.457, -3+1e-25, -1e15+1/2",
        "digamma": "1/3, 1, 17, 1.4616321, 1e-30, 1e40, -1/3, -3+1e-25, -1e15+1/4",
        "harmonic": "1/2, 10, 1e5, 1e30, 1e-5, 1e-70, -1e-20, -1/2, -2+1e-70, -7.3",
        "factorial": "0, 20, 1/2, 1e9, -1/2, -3+1e-90, 1e-40",
        "doublefactorial": "9, 10, 0, -1, -5, 1/2, 7.25, 100001, 100000",
        "binomial": "10 3, 1/2 5, -3 4, 1/3 1/4, 1e12 5e11, 1/2 1e15, -7/3 1000, 1e-70 408, "
        "5/2 -7/3, -5/2 1/3, 7/2 3/2, 1e30 1/2, 1000.5 700",
        "erf": "1e-40, 1/3, 1, -2.5, 7, 11.5, 30",
        "erfc": "1e-40, 1/3, -2.5, 7, 11.5, 13, 30, 1e6",
        "zeta": "2, 3, 40, 41.5, 300, 1/2, 1e-30, -1e-30, 1+1e-30, 1+-1e-30, -1/4, -1, -7/2, -2+1e-25, "
        "-401, -1000.5, 2 1/3, 1/2 1e-20, 5/2 1e20, 1+1e-20 2, -5/2 1/3, -30.5 7, -5 -7/3, 3 -7/3, 80 5/2",
        "polylog": "2 1/2, 3 -1, 2 0.999, 2 1+-1e-20, 3 -100, 2 -1e30, 5 -1e5, 1 -5, 1/2 1/3, 5/2 0.99, "
        "1/2 -3, 7/2 -50, 1+1e-15 -2, -1/2 -2, -2+1e-12 -3, -3/2 0.999, -4 3, -30.5 -1/2, 200.5 -10, 3/2 1e-30",
        "lerchphi": "1/2 2 1/3, -1 1/2 1/2, -11/9 1 20, -3 1 400, -3 1 7/2, 0.9 1 5, -40 1 3, -20 3/2 1/3, "
        "0.99 1/2 1e-6, -2 5/2 1e6, 1/3 2 -5/2, -2 3 -7/3, 1/2 -7/2 2, -2 -3/2 1/4, 1/2 -3 -1/3, 1/4 20 3",
        "zetaTaylor": "1 1 0, 1 1 3, 1 1/3 1, 1+1e-8 1 4, 0 1 1, 1/2 2 2, 3 1/3 3, -5/2 1 2",
    },
    300: {
        "gamma": "1/3, -7/3",
        "digamma": "2/7",
        "erfc": "1/3, 30",
        "zeta": "3, 1/3, 201, 5/2 1/3",
        "polylog": "2 -7, 3 0.99, 4 -1e6, 5/2 1/3",
    },
    1100: {"euler": "", "catalan": "", "gamma": "1/3", "lgamma": "22/7", "digamma": "1/3", "erf": "3/2", "zeta": "3"},
}


def value(name, args, digits):
    with mp.workdps(digits):
        return (OWN.get(name) or getattr(mp, name))(*(mp.mpf(x.numerator) / x.denominator for x in args))


rows = []
for digits, functions in CASES.items():
    for name, cases in functions.items():
        for case in cases.split(","):
            args = [sum(map(Fraction, text.split("+"))) for text in case.split()]
            spare = 130 if name not in ("lerchphi", "polylog", "zetaTaylor") else 55
            texts = {mp.nstr(value(name, args, digits + spare + more), digits + 10) for more in (0, 20)}
            assert len(texts) == 1, f"mpmath is unsure of {name}({case})"
            rows.append(json.dumps([name, case.split(), digits, texts.pop()]))

credit = f"Computed with mpmath {mp.__version__} (mpmath.org, BSD licence) by values.py"
layout = "function, arguments, digits to test, value to 10 digits more"
body = ",\n".join(rows)
Path(__file__).with_name("values.json").write_text(
    f'{{"credit": "{credit}",\n"layout": "{layout}",\n"rows": [\n{body}\n]}}\n'
)
