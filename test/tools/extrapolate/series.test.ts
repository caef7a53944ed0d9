import { describe, expect, test } from "vitest";
import { evaluate, extrapolate } from "../../../src/index.js";
import { expectCovered, expectLimit, file, sequence, values } from "./support.js";

const catalan = (count) => sequence(count, [1n], (n, a) => (a.at(-1) * (4n * n - 2n)) / (n + 1n));
const factorials = (count) => sequence(count, [1n], (n, a) => n * a.at(-1));
const growthOf = (terms) => extrapolate(terms, { growth: true });

function partitions(count) {
  const p = values(count, (k) => BigInt(k === 1));
  for (let part = 1; part < count; part++) for (let n = part; n < count; n++) p[n] += p[n - part];
  return p;
}

describe("growth", () => {
  test("a recurrence is guessed from twelve Catalan numbers, and gives their constants", () => {
    const result = growthOf(catalan(12));
    expect(result).toMatchObject({
      status: "estimated",
      rows: 12,
      recurrence: "a(0) = 1; a(n) = (4*n - 2)*a(n - 1)/(n + 1)",
    });
    expectCovered(result.growth, 4, 1e-40);
    expectCovered(result.exponent, "-1.5", 1e-40);
    expectCovered(result.amplitude, "0.5641895835477562869480794515607725858440506293289988568440857", 1e-30);
  });

  // Jacobsen, Scullard and Guttmann give μ; the exponent 11/32 is Nienhuis's.
  test("self-avoiding walks have no recurrence, and a second singularity", () => {
    const result = growthOf(String(file("self-avoiding-walks.txt")).split("\n").slice(0, 40).join("\n"));
    expect(result).not.toHaveProperty("recurrence");
    expectCovered(result.growth, "2.6381585303279", 1e-3);
    expectCovered(result.exponent, "0.34375", 0.05);
  });

  test("signs, zeros and the first n are kept", () => {
    const signed = growthOf(values(12, (n) => [n + 2, -5n * (-3n) ** BigInt(n + 2)]));
    expectCovered(signed.growth, -3, 1e-40);
    expectCovered(signed.amplitude, -5, 1e-40);
    const even = growthOf(values(20, (n) => (n % 2 ? 7n * 3n ** BigInt(n - 1) : 0n)));
    expectCovered(even.growth, 3, 1e-40);
    expectCovered(even.amplitude, 7, 1e-40);
    expect(even.assumes.join()).toMatch(/2 apart/);
  });

  test("a periodic amplitude is left out", () => {
    const result = growthOf(values(16, (n) => 3n * 2n ** BigInt(n) + (-2n) ** BigInt(n)));
    expect(result.status).toBe("partial");
    expect(result).not.toHaveProperty("amplitude");
    expectCovered(result.growth, 2, 1e-40);
  });

  test.each([
    ["partitions", partitions(60), /exp\(c·√n\)/],
    ["factorials", factorials(20), /factorial/],
    ["Re (1 + 2i)ⁿ", sequence(20, [1n, 1n], (_, a) => 2n * a.at(-1) - 5n * a.at(-2)), /complex/],
    ["four terms", [1, 2, 5, 14], /too few/],
  ])("%s do not fit", (_, terms, reason) => {
    const result = growthOf(terms);
    expect(result).toMatchObject({ status: "unknown", reason: expect.stringMatching(reason) });
    expect(result).not.toHaveProperty("growth");
  });

  test("is suggested where the values have no limit", () => {
    expect(extrapolate(catalan(20)).reason).toMatch(/--growth/);
  });
});

test("exact terms are continued by their recurrence, and an integer among them is exact", () => {
  const result = extrapolate(
    values(12, (k) => (k === 1 ? "1" : `${k % 2 ? "" : "-"}1/${k}`)),
    { terms: true },
  );
  expect(result.recurrence).toBe("a(0) = 1; a(n) = -n*a(n - 1)/(n + 1)");
  expectLimit(
    result,
    "0.69314718055994530941723212145817656807550013436025525412068000949339362196969471560586",
    1e-40,
  );
});

describe("a recurrence runs as a script, and gives terms beyond the table", () => {
  const [SHOWN, ALL] = [24, 40];
  const byRow = (term) => values(ALL, (k) => term(BigInt(k - 1)));
  const [catalans, fibonacci] = [catalan(ALL), sequence(ALL, [0n, 1n], (_, a) => a.at(-1) + a.at(-2))];
  test.each([
    ["from n = 0", catalans, 0, 1],
    ["from a negative n", fibonacci, -2, 1],
    ["from a large n", fibonacci, 1_000_000, 1],
    ["against every third n", catalans, 1, 3],
    ["with zeros between the terms", byRow((n) => (n % 2n ? 0n : catalans[n / 2n])), 0, 1],
    ["with a divisor that vanishes", byRow((n) => (n - 4n) * 2n ** n), 0, 1],
    ["with a first term that breaks the rule", byRow((n) => (n === 0n ? 5n : n * n)), 0, 1],
    ["of negative fractions", byRow((n) => `${(-1n) ** n}/${n + 2n}`), 1, 1],
    ["of several parts over a divisor", byRow((n) => catalans[n] + 3n ** n), 0, 1],
  ])("%s", (_, terms, first, spacing) => {
    const rows = terms.slice(0, SHOWN).map((term, row) => `${first + row * spacing} ${term}`);
    const { recurrence } = extrapolate(rows.join("\n"), { growth: true, method: "rho" });
    for (const row of [0, SHOWN - 1, ALL - 2, ALL - 1])
      expect(evaluate(`${recurrence}; a(${first + row * spacing})`).fraction).toBe(String(terms[row]));
  });
});

test("an integer among fractions is exact where there is no recurrence too", () => {
  const terms = values(14, (k) => (k === 1 ? "1" : `1/${BigInt(k) ** BigInt(k)}`));
  expectLimit(extrapolate(terms, { terms: true }), "1.29128599706266354040728259060", 1e-15);
});

describe("Borel summation", () => {
  const borel = (terms) => extrapolate(terms, { terms: true, method: "borel" });
  const alternating = (terms) => terms.map((term, k) => (k % 2 ? -term : term));

  test("Euler's series gives Gompertz's constant", () => {
    expectLimit(borel(alternating(factorials(10))), "0.596347362323194074341078499369279376074177860", 1e-30);
  });

  test("terms that grow like (2k)! are divided by that", () => {
    const terms = alternating(
      factorials(40)
        .filter((_, k) => k % 2 === 0)
        .map((f, k) => Number(f) / 25 ** k),
    );
    const result = borel(terms.map((term) => term.toExponential(14)));
    expect(result.method).toMatch(/\(2k\)!/);
    expectLimit(result, "0.940713872857091118517482", 1e-9);
  });

  test("a pole on the path is refused, and placed", () => {
    const result = borel(factorials(12).map((f, k) => (Number(f) / 10 ** k).toPrecision(15)));
    expect(result).toMatchObject({ status: "unknown", reason: expect.stringContaining("near t = 10,") });
  });

  test("the harmonic series has no Borel sum, though its transform has no pole", () => {
    expect(borel(values(24, (k) => (1 / k).toPrecision(15))).status).toBe("unknown");
  });

  // Bender and Wu's series for the quartic oscillator, at the coupling 1/10
  test("seven terms of a perturbation series are enough for an estimate", () => {
    const terms = [
      "1/2",
      "3/40",
      "-21/800",
      "333/16000",
      "-6177/256000",
      "916731/25600000",
      "-65518401/1024000000",
    ];
    expectLimit(borel(terms), "0.5591463271835195767", 5e-3);
  });

  test("is suggested where the terms grow, and needs them", () => {
    expect(extrapolate(alternating(factorials(12)), { terms: true }).reason).toMatch(/--method borel/);
    expect(extrapolate(factorials(12), { method: "borel" }).status).toBe("invalid");
  });
});
