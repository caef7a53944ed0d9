import { badArgument, fail, tabulate } from "../../base/index.js";
import type { BigFloat } from "../../field/bigfloat.js";
import { epsilonTableau } from "../../methods/accelerate/epsilon.js";
import { type Exponent, type Ladder, readExponent } from "../../methods/accelerate/ladder.js";
import { rhoTableau } from "../../methods/accelerate/rho.js";
import { vectorRichardsonTableau } from "../../methods/accelerate/richardson.js";
import { ofEntries, type Row } from "../../methods/accelerate/tableau.js";
import { quotient } from "../../methods/common/checked.js";
import { addRatios, int, negateRatio, printRatio, type Ratio, ratio } from "../../number/ratio.js";
import type { Chain } from "./chains.js";
import { regularFrom } from "./trend.js";
import type { ExtrapolateOptions, Study, TableMethod } from "./types.js";

/** An assumption about the error, with the method that is exact under it. */
export interface Hypothesis {
  readonly method: TableMethod;
  readonly description: string;
  /** The rows that each further level of the tableau takes. */
  readonly rowsPerLevel: number;
  /** The most rows that are worth its cost. */
  readonly maxRows: number;
  /** Whether its first power is a fraction picked to suit the data. */
  readonly isFitted?: boolean;
  readonly hasLogarithms?: boolean;
  suits(chain: Chain): boolean;
  /** One for each version of the values. */
  tableaux(rows: readonly number[], versions: readonly Version[]): Tableau[];
}

/** The values of a table, as written or shaken by their noise. */
export type Version = (row: number) => BigFloat;

/** Entry [i][k] is the estimate of level k from the rows that end with the i-th. */
export type Tableau = Row<BigFloat>[];

const MAX_ROWS = 400;
/** A list of exponents costs the cube of its length. */
const MAX_LISTED = 20;

/** The Richardson tableaux of several lists of samples. They share their gains, which are most of the cost. */
function extrapolated(
  s: Study,
  rows: readonly number[],
  lists: readonly Row<BigFloat>[],
  ladder: Ladder = {},
): Tableau[] {
  const samples = rows.map((row, i) => {
    const vector = lists.map((list) => list[i]);
    return [s.step(row), vector.includes(undefined) ? undefined : (vector as BigFloat[])] as const;
  });
  const joint = [...vectorRichardsonTableau(s.F, samples, { ...ladder, check: s.check })];
  return lists.map((_, j) => joint.map((row) => row.map((entry) => entry?.[j])));
}

function richardson(s: Study, ladder: Ladder, powers: readonly string[]): Hypothesis {
  const base = s.kind === "step" ? "h" : "1/n";
  return {
    method: "richardson",
    description: `Richardson extrapolation in ${base} with the powers ${powers.join(", ")}`,
    hasLogarithms: new Set(ladder.exponents).size < (ladder.exponents?.length ?? 0),
    rowsPerLevel: 1,
    maxRows: ladder.exponents ? ladder.exponents.length + 4 : MAX_ROWS,
    suits: () => true,
    tableaux: (rows, versions) =>
      extrapolated(
        s,
        rows,
        versions.map((value) => rows.map(value)),
        ladder,
      ),
  };
}

function rung(order: Ratio, spacing: Ratio, index: number): string {
  return printRatio(addRatios(order, ratio(spacing.num * BigInt(index), spacing.den)));
}

export function evenLadder(s: Study, order: Ratio, spacing: Ratio): Hypothesis {
  const powers = [...tabulate(3, (i) => rung(order, spacing, i)), "…"];
  return richardson(s, { order: printRatio(order), spacing: printRatio(spacing) }, powers);
}

function listedLadder(s: Study, exponents: readonly string[]): Hypothesis {
  const shown = exponents
    .slice(0, 4)
    .map((power, i) => (power === exponents[i - 1] ? `${power} with a logarithm` : power));
  return richardson(s, { exponents }, exponents.length > 4 ? [...shown, "…"] : shown);
}

/**
 * Levin's transformation on any rows: (s − L)/ω is a polynomial in h, so h·(s − L)/ω extrapolates to 0.
 * The remainder estimate ω is the last change, times n for the variant u.
 */
function levin(s: Study, variant: "t" | "u"): Hypothesis {
  const { F } = s;
  // Near a turning point ω is almost 0, which pins every level to the value there.
  const firstRow = regularFrom(s);
  return {
    method: "levin",
    description: `Levin's ${variant} transformation`,
    rowsPerLevel: 1,
    maxRows: MAX_ROWS,
    suits: () => s.isEvenlySpaced,
    tableaux(rows, versions) {
      const usable = rows.filter((row) => row >= firstRow);
      const lists = versions.flatMap((value) => {
        const weights = usable.map((row) => {
          const h = s.step(row);
          return quotient(F, variant === "u" ? F.mul(h, h) : h, F.sub(value(row), value(row - 1)));
        });
        return [weights.map((weight, i) => weight && F.mul(weight, value(usable[i]))), weights];
      });
      const parts = extrapolated(s, usable, lists);
      return versions.map((_, j) =>
        parts[2 * j].map((row, i) =>
          row.map((above, k) => ofEntries(F, [above, parts[2 * j + 1][i][k]], (a, b) => quotient(F, a, b))),
        ),
      );
    },
  };
}

function epsilon(s: Study): Hypothesis {
  return {
    method: "epsilon",
    description: "Wynn's epsilon algorithm",
    rowsPerLevel: 2,
    maxRows: MAX_ROWS,
    suits: (chain) => chain.isUniform,
    tableaux: (rows, versions) =>
      versions.map((value) =>
        Array.from(epsilonTableau(s.F, rows.map(value), { check: s.check }), ({ entries }) =>
          entries.filter((_, column) => column % 2 === 0),
        ),
      ),
  };
}

function rho(s: Study): Hypothesis {
  const { F, check } = s;
  return {
    method: "rho",
    description: "Wynn's rho algorithm",
    rowsPerLevel: 2,
    maxRows: MAX_ROWS,
    suits: () => true,
    tableaux: (rows, versions) =>
      versions.map((value) =>
        Array.from(
          rhoTableau(F, rows.map(value), { abscissa: (i) => F.div(F.one, s.step(rows[i])), check }),
          (row) => row.filter((_, column) => column % 2 === 0),
        ),
      ),
  };
}

/** The ladders that begin near the observed order, and the usual ones. */
function guessedLadders(s: Study, observed: number | undefined): Hypothesis[] {
  const [one, two, half] = [int(1), int(2), ratio(1, 2)];
  const near = (den: number): Ratio => ratio(Math.max(1, Math.round((observed ?? 1) * den)), den);
  const distance = ({ num, den }: Ratio): number => Math.abs(Number(num) / Number(den) - (observed ?? 1));
  const isPowerLike = observed !== undefined && observed > 0 && observed < 12;
  const fine = [near(3), near(4)].filter((order) => order.den > 2n && distance(order) < 0.07);
  const orders = isPowerLike ? [near(1), near(2), ...fine] : [];
  const ladders = [
    [one, one],
    [two, two],
    [half, half],
    ...orders.flatMap((order) => [
      [order, one],
      [order, two],
    ]),
  ];
  // A logarithm lowers the order that is observed.
  const logOrders =
    isPowerLike && observed > 0.5
      ? [one, ratio(Math.ceil(observed), 1), ratio(Math.ceil(2 * observed), 2)]
      : [half, one, two];
  const doubled = logOrders.map((order) => tabulate(MAX_LISTED, (i) => rung(order, one, i >> 1)));
  // The trapezoidal rule beside a singular end: the even powers, and those of the singularity.
  const singular = s.kind === "step" ? orders.filter((order) => order.den > 1n) : [];
  const merged = singular.map((order) =>
    [...tabulate(8, (i) => rung(order, one, i)), ...tabulate(4, (i) => rung(two, two, i))].sort((a, b) =>
      s.F.compare(s.F.from(a), s.F.from(b)),
    ),
  );
  const hypotheses = [
    ...ladders.map(([order, spacing]) => ({ ...evenLadder(s, order, spacing), isFitted: order.den > 1n })),
    ...[...doubled, ...merged].map((powers) => ({
      ...listedLadder(s, powers),
      isFitted: powers[0].includes("/"),
    })),
  ];
  return hypotheses.filter(
    (hypothesis, i) => hypotheses.findIndex((other) => other.description === hypothesis.description) === i,
  );
}

export function givenLadder(s: Study, exponents: readonly Exponent[]): Hypothesis {
  if (!Array.isArray(exponents) || exponents.length > 3 * MAX_LISTED)
    badArgument("exponents", exponents, `a list of at most ${3 * MAX_LISTED} powers`);
  const goesOn = ["...", "…"].includes(exponents.at(-1));
  const powers = (goesOn ? exponents.slice(0, -1) : exponents).map((power) =>
    readExponent("an exponent", power),
  );
  if (powers.length < (goesOn ? 2 : 1))
    fail("invalid", 'exponents needs one power at least, and two before "..."');
  const listed = powers.map(printRatio);
  if (!goesOn) return listedLadder(s, listed);
  const [before, last] = powers.slice(-2);
  const gap = addRatios(last, negateRatio(before));
  if (gap.num <= 0n) fail("invalid", 'the last two exponents before "..." must rise');
  if (listed.every((power, i) => power === rung(powers[0], gap, i))) return evenLadder(s, powers[0], gap);
  return listedLadder(s, [...listed, ...tabulate(MAX_LISTED, (i) => rung(last, gap, i + 1))]);
}

export function hypothesesOf(
  s: Study,
  observed: number | undefined,
  { method, exponents }: ExtrapolateOptions,
): Hypothesis[] {
  if (exponents !== undefined) return [givenLadder(s, exponents)];
  const hypotheses = [...guessedLadders(s, observed), levin(s, "u"), levin(s, "t"), epsilon(s), rho(s)];
  return hypotheses.filter((hypothesis) => method === undefined || hypothesis.method === method);
}
