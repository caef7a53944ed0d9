import { expect, test } from "vitest";
import { drawChart } from "../../../src/tools/plot/chart.js";

function draw(points, rest = {}) {
  return drawChart({
    title: "title",
    xLabel: "x",
    yLabel: "y",
    curves: [{ label: "curve", points }],
    ...rest,
  });
}

const paths = (svg, kind) =>
  [...svg.matchAll(new RegExp(`class="${kind}" d="([^"]*)"`, "g"))].map(([, d]) => d);
const texts = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, content]) => content);

// prettier-ignore
const diagonal = [[0, 0], [5, 30], [10, 60]];

test("data fill the plotting area, y upwards, with ticks, labels and a legend on white", () => {
  const svg = draw(diagonal, { markers: [2.5, NaN] });
  expect(paths(svg, "curve")).toEqual(["M0,360L280,180L560,0"]);
  expect(paths(svg, "markers")).toEqual(["M140.0,0V360"]);
  expect(texts(svg)).toEqual(expect.arrayContaining(["title", "x", "y", "curve", "0", "4", "10", "60"]));
  expect(svg).toMatch(/<rect [^>]*fill="white"/);
});

test("points that are not finite leave gaps, and a point between two gaps is a dot", () => {
  const svg = draw([0, 0, NaN, 30, Infinity, 60, 60, -Infinity].map((y, index) => [2 * index, y]));
  expect(paths(svg, "curve")[0].match(/M/g)).toHaveLength(3);
  expect(svg.match(/<circle/g)).toHaveLength(1);
  expect(svg).not.toMatch(/NaN|Infinity/);
});

test("an emphasised curve is heavier, drawn last and listed first", () => {
  const curves = [
    { label: "rival", points: diagonal },
    { label: "chosen", points: diagonal, emphasised: true },
  ];
  const svg = draw([], { curves });
  expect([...svg.matchAll(/class="curve".*stroke-width="([\d.]+)"/g)].map(([, width]) => width)).toEqual([
    "1.5",
    "3",
  ]);
  expect(texts(svg).slice(-2)).toEqual(["chosen", "rival"]);
});

test("text stays text", () => {
  const label = '</text><a b="&">\0\ud800';
  const svg = drawChart({
    title: label,
    xLabel: label,
    yLabel: label,
    curves: [{ label, points: diagonal }],
  });
  expect(svg.split("&lt;/text&gt;&lt;a b=&quot;&amp;&quot;&gt;\ufffd\ufffd")).toHaveLength(6);
  expect(svg).not.toContain("<a");
});
