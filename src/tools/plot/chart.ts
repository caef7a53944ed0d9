import { line } from "d3-shape";
import { type ChartAxis, fitAxis } from "./axis.js";
import { element, escapeXml, fitText, text, textWidth } from "./svg.js";
import type { Chart, Curve, Point } from "./types.js";

const [PLOT_WIDTH, PLOT_HEIGHT] = [560, 360];
const [TOP, BOTTOM, EDGE] = [58, 60, 24];
const [TITLE_SIZE, LABEL_SIZE, TICK_SIZE] = [16, 13, 12];
const LEGEND = { gap: 24, swatch: 26, indent: 34, row: 22, widest: 260 };
const [INK, MUTED, GRID] = ["#1f2933", "#5f6b76", "#e6e9ec"];

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555"];
const DASHES = ["none", "6 4", "1 4"];

/** Data to pixels, from the top left corner of the plotting area. */
interface Frame {
  readonly x: (value: number) => number;
  readonly y: (value: number) => number;
}

type Pen = Readonly<{ stroke: string; "stroke-width": number; "stroke-dasharray": string }>;

/** A chart as a self-contained SVG document. */
export function drawChart({ title, xLabel, yLabel, curves, markers = [], band }: Chart): string {
  const points = curves.flatMap((curve) => curve.points.filter(isDrawable));
  const xAxis = fitAxis([...points.map(([x]) => x), ...markers], 7);
  const yAxis = fitAxis([...points.map(([, y]) => y), ...(band ?? [])], 6);
  const frame: Frame = {
    x: (value) => PLOT_WIDTH * xAxis.fraction(value),
    y: (value) => PLOT_HEIGHT * (1 - yAxis.fraction(value)),
  };

  const ranked = curves.toSorted((a, b) => Number(b.emphasised ?? false) - Number(a.emphasised ?? false));
  const labels = ranked.map(({ label }) => fitText(label, LABEL_SIZE, LEGEND.widest));
  const yLabels = yAxis.ticks.map(({ label }) => label);
  const left = EDGE + 30 + widest(yLabels, TICK_SIZE);
  const width = Math.ceil(left + PLOT_WIDTH + LEGEND.gap + LEGEND.indent + widest(labels, LABEL_SIZE) + EDGE);
  const height = TOP + Math.max(PLOT_HEIGHT, LEGEND.row * curves.length) + BOTTOM;
  const centred = { "text-anchor": "middle" };

  const plot = element(
    "g",
    {
      transform: `translate(${Math.round(left)} ${TOP})`,
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
    },
    text(fitText(title, TITLE_SIZE, width - left - EDGE), {
      y: -24,
      "font-size": TITLE_SIZE,
      "font-weight": 600,
    }),
    drawAxes(xAxis, yAxis, frame),
    text(fitText(xLabel, LABEL_SIZE, PLOT_WIDTH), { x: PLOT_WIDTH / 2, y: PLOT_HEIGHT + 44, ...centred }),
    text(fitText(yLabel, LABEL_SIZE, PLOT_HEIGHT), {
      transform: `translate(${Math.round(EDGE + 6 - left)} ${PLOT_HEIGHT / 2}) rotate(-90)`,
      ...centred,
    }),
    drawMarkers(markers, frame),
    ...(band?.every(Number.isFinite) ? [drawBand(band, frame)] : []),
    ...ranked.map((curve, index) => drawCurve(curve, penFor(curve, index), frame)).reverse(),
    ...ranked.map((curve, index) => drawLegendRow(labels[index], curve, index)),
  );
  const document = element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "font-family": "Helvetica, Arial, sans-serif",
      "font-size": LABEL_SIZE,
      fill: INK,
    },
    element("title", {}, escapeXml(title)),
    element("rect", { width, height, fill: "white" }),
    plot,
  );
  return `${document}\n`;
}

function isDrawable(point: Point | undefined): boolean {
  return point !== undefined && Number.isFinite(point[0]) && Number.isFinite(point[1]);
}

function widest(labels: readonly string[], fontSize: number): number {
  return Math.max(0, ...labels.map((label) => textWidth(label, fontSize)));
}

function penFor({ emphasised }: Curve, index: number): Pen {
  return {
    stroke: COLOURS[index % COLOURS.length],
    "stroke-width": emphasised ? 3 : 1.5,
    "stroke-dasharray": DASHES[Math.floor(index / COLOURS.length) % DASHES.length],
  };
}

function drawAxes(xAxis: ChartAxis, yAxis: ChartAxis, { x, y }: Frame): string {
  const [xs, ys] = [xAxis.ticks.map(({ value }) => x(value)), yAxis.ticks.map(({ value }) => y(value))];
  const room = PLOT_WIDTH / xs.length;
  const xLabels = xAxis.ticks.map(({ label }) => label);
  const stride = Math.ceil((widest(xLabels, TICK_SIZE) + 8) / room);
  return element(
    "g",
    { "font-size": TICK_SIZE, fill: MUTED },
    element("g", { stroke: GRID }, ...ys.map((at) => element("line", { x2: PLOT_WIDTH, y1: at, y2: at }))),
    element(
      "g",
      { stroke: MUTED },
      element("path", { d: `M0,0V${PLOT_HEIGHT}H${PLOT_WIDTH}`, fill: "none" }),
      ...xs.map((at) => element("line", { x1: at, x2: at, y1: PLOT_HEIGHT, y2: PLOT_HEIGHT + 5 })),
      ...ys.map((at) => element("line", { x1: -5, y1: at, y2: at })),
    ),
    ...xAxis.ticks.flatMap(({ label }, index) =>
      index % stride === 0
        ? [text(label, { x: xs[index], y: PLOT_HEIGHT + 20, "text-anchor": "middle" })]
        : [],
    ),
    ...yAxis.ticks.map(({ label }, index) => text(label, { x: -9, y: ys[index] + 4, "text-anchor": "end" })),
  );
}

function drawMarkers(markers: readonly number[], { x }: Frame): string {
  const columns = new Set(markers.filter(Number.isFinite).map((value) => x(value).toFixed(1)));
  const d = [...columns].map((column) => `M${column},0V${PLOT_HEIGHT}`).join("");
  return element("path", {
    class: "markers",
    d,
    stroke: MUTED,
    "stroke-width": 0.75,
    "stroke-dasharray": "3 3",
  });
}

function drawBand([low, high]: readonly [number, number], { y }: Frame): string {
  const size = { width: PLOT_WIDTH, height: y(low) - y(high) };
  return element("rect", { class: "band", y: y(high), ...size, fill: COLOURS[1], "fill-opacity": 0.15 });
}

function drawCurve({ points, marks }: Curve, pen: Pen, { x, y }: Frame): string {
  const path = line<Point>(
    (point) => x(point[0]),
    (point) => y(point[1]),
  )
    .defined(isDrawable)
    .digits(2);
  const lone = points.filter(
    (point, i) => isDrawable(point) && (marks || !(isDrawable(points[i - 1]) || isDrawable(points[i + 1]))),
  );
  const dots = lone.map((point) =>
    element("circle", { cx: x(point[0]), cy: y(point[1]), r: pen["stroke-width"] + 1, fill: pen.stroke }),
  );
  if (marks === "alone") return dots.join("\n");
  return [element("path", { class: "curve", d: path(points) ?? "", fill: "none", ...pen }), ...dots].join(
    "\n",
  );
}

function drawLegendRow(label: string, curve: Curve, index: number): string {
  return element(
    "g",
    { transform: `translate(${PLOT_WIDTH + LEGEND.gap} ${6 + LEGEND.row * index})` },
    curve.marks === "alone"
      ? element("circle", { cx: LEGEND.swatch / 2, r: 3, fill: penFor(curve, index).stroke })
      : element("line", { x2: LEGEND.swatch, ...penFor(curve, index) }),
    text(label, { x: LEGEND.indent, y: 4.5, "font-weight": curve.emphasised ? 600 : 400 }),
  );
}
