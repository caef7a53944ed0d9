export type { Chart, Curve, Point } from "./types.js";
export { drawChart } from "./chart.js";
