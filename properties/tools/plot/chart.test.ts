import fc from "fast-check";
import { expect, test } from "vitest";
import { fitAxis } from "../../../src/tools/plot/axis.js";
import { drawChart } from "../../../src/tools/plot/chart.js";

const close = fc.tuple(fc.double(), fc.nat(17)).map(([x, digits]) => [x, x * (1 + 10 ** -digits)]);

test("an axis covers any values, with ticks whose labels are true and distinct", () => {
  fc.assert(
    fc.property(fc.oneof(fc.array(fc.double(), { maxLength: 4 }), close), (values) => {
      const { fraction, ticks } = fitAxis(values, 6);
      for (const value of values.filter(Number.isFinite))
        expect(Math.abs(fraction(value) - 0.5)).toBeLessThan(0.501);
      expect(ticks.length).toBeGreaterThan(1);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
      for (const { value, label } of ticks) {
        expect(fraction(Number(label.replaceAll("−", "-")))).toBeCloseTo(fraction(value), 2);
      }
    }),
  );
});

test("any data give finite coordinates", () => {
  const curve = fc.record({ label: fc.constant("f"), points: fc.array(fc.tuple(fc.double(), fc.double())) });
  fc.assert(
    fc.property(fc.array(curve), fc.array(fc.double()), (curves, markers) => {
      expect(drawChart({ title: "", xLabel: "", yLabel: "", curves, markers })).not.toMatch(
        /NaN|Infinity|undefined/,
      );
    }),
  );
});
