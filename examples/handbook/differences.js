import { antidifference, difference, differenceTable, sumByParts } from "tendsto/differences";
import { rational as Q } from "tendsto/field";
import { evaluatePolynomial } from "tendsto/polynomial";
import { power, q, qs, show, tabulated } from "../support/fractions.js";

/** x⁴ at 0, h, …, 6h for h = 0.1. */
const quartic = tabulated((k) => k.div(10).pow(4), 0, 6);
const cubes = tabulated(power(3), 0, 4);
const showTable = ({ first, values }) => `from ${first}: ${show(values)}`;

export default [
  {
    name: "Δ⁴x⁴ = 4!·h⁴",
    computed: () => show(differenceTable(Q, quartic)[4]),
    expected: "3/1250, 3/1250, 3/1250",
  },
  {
    name: "∇ of k³",
    computed: () => showTable(difference(Q, cubes, "backward")),
    expected: "from 1: 1, 7, 19, 37",
  },
  {
    name: "δ² of k³ is 6k",
    computed: () => showTable(difference(Q, cubes, "central", 2)),
    expected: "from 1: 6, 12, 18",
  },
  {
    name: "μδ of k³ is 3k² + 1",
    computed: () => showTable(difference(Q, difference(Q, cubes, "central"), "mean")),
    expected: "from 1: 4, 13, 28",
  },
  {
    name: "E∇ = Δ",
    computed: () => showTable(difference(Q, difference(Q, cubes, "backward"), "shift")),
    expected: "from 0: 1, 7, 19, 37",
  },
  {
    name: "Σk², k ≤ 10",
    computed: () => show(evaluatePolynomial(Q, antidifference(Q, qs(0, 0, 1)), q(11))),
    expected: "385",
  },
  {
    name: "Σk·k by parts, k ≤ 10",
    computed() {
      const k = tabulated(power(1), 1, 10);
      const { boundary, terms } = sumByParts(Q, k, k);
      return show(terms.reduce(Q.add, boundary));
    },
    expected: "385",
  },
];
