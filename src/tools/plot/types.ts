/** A point of a chart. */
export type Point = readonly [x: number, y: number];

/** One line of a chart, with its entry in the legend. */
export interface Curve {
  readonly label: string;
  /** Joined in this order. A point that is not finite leaves a gap. */
  readonly points: readonly Point[];
  /** Drawn heavier, and over the others. */
  readonly emphasised?: boolean;
  /** A dot on each point, with or without the line. */
  readonly marks?: "joined" | "alone";
}

/** What a plot shows, on linear axes. All text is plain. */
export interface Chart {
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly curves: readonly Curve[];
  /** The x positions of thin vertical lines. */
  readonly markers?: readonly number[];
  /** A range of y that is shaded. */
  readonly band?: readonly [low: number, high: number];
}
