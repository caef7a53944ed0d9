import { badArgument, fail, requireRecord } from "../../../../base/index.js";
import type { OrderedField } from "../../../../field/types.js";
import { requireElement, requireOrdered, requireRange } from "../../../../methods/common/requirements.js";
import { findRoot } from "../../../../methods/roots/find-root.js";
import { isNegligible } from "../../../grid/negligible.js";
import { type DifferencePoint, readCurve, type StageCurve, type StageSection } from "./section.js";

/** A stream that enters or leaves a column. */
export interface Stream<T> {
  /** In mol/s; for an extractor, on a solvent-free basis. */
  readonly flow: T;
  /** A mole fraction. */
  readonly composition: T;
  /** Solvent in mol/mol, or enthalpy in J/mol. */
  readonly content: T;
}

/** What crosses the lower end of a general extractor, and its side feed. */
export interface ExtractorStreams<T> {
  /** The raffinate that leaves. */
  readonly raffinate: Stream<T>;
  /** Q′: the solvent in mol/s, or the heat in W, that enters with the extract phase. */
  readonly input: T;
  /** The solvent-free part of the extract phase that enters. Absent for pure solvent. */
  readonly extract?: Omit<Stream<T>, "content">;
  /** Absent in a simple extractor. */
  readonly feed?: Stream<T>;
}

/** A difference point whose net flow is known. */
export type NetStream<T> = Required<DifferencePoint<T>>;

/** The difference points above and below the feed, from the balances over the lower end. */
export function differencePoints<T>(
  F: OrderedField<T>,
  streams: ExtractorStreams<T>,
): { above: NetStream<T>; below: NetStream<T> } {
  requireOrdered(F);
  requireRecord("the streams", streams, ["raffinate", "input", "extract", "feed"]);
  const { raffinate, input, extract = { flow: F.zero, composition: F.zero }, feed } = streams;
  requireElement(F, "input", input);
  requireRecord("extract", extract, ["flow", "composition"]);
  const entering = amounts(F, "extract", { ...extract, content: F.zero }, "at least 0").with(2, input);
  const leaving = amounts(F, "raffinate", raffinate, "positive");
  const fed = feed === undefined ? [F.zero, F.zero, F.zero] : amounts(F, "feed", feed, "at least 0");
  const point = (where: string, gains: readonly T[]): NetStream<T> => {
    const [flow, solute, content] = gains.map((gain, k) => F.sub(gain, leaving[k]));
    if (isNegligible(F, flow, F.log2Abs(raffinate.flow)))
      fail(
        "invalid",
        `the net flow ${where} the feed is 0, which puts the difference point at infinity; give an operatingLine`,
      );
    return { flow, composition: F.div(solute, flow), content: F.div(content, flow) };
  };
  const below = point("below", entering);
  const withFeed = entering.map((amount, k) => F.add(amount, fed[k]));
  return {
    above: point("above", withFeed),
    below,
  };
}

/** The flows of matter, of solute, and of solvent or heat. */
function amounts<T>(
  F: OrderedField<T>,
  name: string,
  stream: Stream<T>,
  range: "positive" | "at least 0",
): T[] {
  requireRecord(name, stream, ["flow", "composition", "content"]);
  const flow = requireRange(F, `${name}.flow`, stream.flow, range);
  requireElement(F, `${name}.content`, stream.content);
  return [
    flow,
    F.mul(flow, requireRange(F, `${name}.composition`, stream.composition, "from 0 to 1")),
    F.mul(flow, stream.content),
  ];
}

/** A rectification column with a total condenser, or an extractor with extract and raffinate reflux. */
export interface ColumnDesign<T> {
  readonly equilibrium: StageCurve<T>;
  /** The vapour's enthalpy H(y), or the extract's solvent content. */
  readonly extractContent: StageCurve<T>;
  /** The liquid's enthalpy h(x), or the raffinate's solvent content. */
  readonly raffinateContent: StageCurve<T>;
  readonly feed: Stream<T>;
  /** The mole fraction in the distillate, or the extract product. */
  readonly top: T;
  /** The mole fraction in the residue, or the raffinate product. */
  readonly bottom: T;
  /** Reflux over top product. */
  readonly refluxRatio: T;
  /** The x at which the sections meet. Default: where their operating lines cross, which needs fewest stages. */
  readonly feedAt?: T;
}

/** A column with reflux, as its two sections and its flows. */
export interface Column<T> {
  /** Above and below the feed, for `countStages` and `stepStages`. */
  readonly sections: readonly [StageSection<T>, StageSection<T>];
  /** In mol/s. */
  readonly topFlow: T;
  readonly bottomFlow: T;
  /** Q′: the reboiler's heat in W, or the solvent in mol/s. */
  readonly input: T;
}

/** The balances of a column with reflux, and its two sections. */
export function refluxedColumn<T>(F: OrderedField<T>, design: ColumnDesign<T>): Column<T> {
  requireOrdered(F);
  requireRecord("the design", design, [
    "equilibrium",
    "extractContent",
    "raffinateContent",
    "feed",
    "top",
    "bottom",
    "refluxRatio",
    "feedAt",
  ]);
  const { equilibrium, extractContent, raffinateContent, feed } = design;
  const [, , fedContent] = amounts(F, "feed", feed, "positive");
  const [top, bottom] = [
    requireRange(F, "top", design.top, "from 0 to 1"),
    requireRange(F, "bottom", design.bottom, "from 0 to 1"),
  ];
  const isBetween = (x: T): boolean => F.compare(bottom, x) < 0 && F.compare(x, top) < 0;
  if (!isBetween(feed.composition))
    badArgument("feed.composition", F.format(feed.composition, 15), "above bottom and below top");
  const refluxRatio = requireRange(F, "refluxRatio", design.refluxRatio, "positive");
  const [B, b] = [
    readCurve(F, "extractContent", extractContent),
    readCurve(F, "raffinateContent", raffinateContent),
  ];

  const topFlow = F.div(F.mul(feed.flow, F.sub(feed.composition, bottom)), F.sub(top, bottom));
  const bottomFlow = F.sub(feed.flow, topFlow);
  const latent = requireRange(
    F,
    "extractContent − raffinateContent at the top",
    F.sub(B.value(top), b.value(top)),
    "positive",
  );
  const above = {
    flow: topFlow,
    composition: top,
    content: F.add(b.value(top), F.mul(F.add(refluxRatio, F.one), latent)),
  };
  const input = F.sub(F.add(F.mul(topFlow, above.content), F.mul(bottomFlow, b.value(bottom))), fedContent);
  requireRange(F, "the heat or solvent that this feed and refluxRatio need", input, "positive");
  const below = {
    flow: F.neg(bottomFlow),
    composition: bottom,
    content: F.sub(b.value(bottom), F.div(input, bottomFlow)),
  };

  function crossing(): T | undefined {
    const rise = F.div(F.sub(above.content, below.content), F.sub(top, bottom));
    const excess = (x: T): T => F.sub(F.add(below.content, F.mul(rise, F.sub(x, bottom))), b.value(x));
    if (b.isLine) return F.sub(bottom, F.div(excess(bottom), F.sub(rise, b.slope(bottom))));
    const root = findRoot(F, excess, bottom, top);
    return root.reason === "converged" ? root.value : root.best;
  }
  const feedAt =
    design.feedAt ?? crossing() ?? fail("invalid", "the operating lines do not cross; give feedAt");
  requireElement(F, "feedAt", feedAt);
  if (!isBetween(feedAt)) badArgument("feedAt", F.format(feedAt, 15), "above bottom and below top");
  const curves = { equilibrium, extractContent, raffinateContent };
  return {
    sections: [
      { ...curves, differencePoint: above, from: top, to: feedAt },
      { ...curves, differencePoint: below, from: feedAt, to: bottom },
    ],
    ...{ topFlow, bottomFlow, input },
  };
}
