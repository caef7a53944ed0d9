// Where a nested integrand has features so narrow that samples of it might pass them by.
import { type Disc, pointDisc, variableDisc } from "../../algebra/disc.js";
import { discs } from "../../algebra/discs.js";
import { NO_ENCLOSURE, tabulate, unless } from "../../base/index.js";
import { FUNCTIONS } from "../../functions/table.js";
import { compile } from "../../language/compile.js";
import { degreeOf } from "../../language/shape.js";
import { type Binder, infinitySign, isBinder, isCall, operatorOf, type Tree } from "../../language/tree.js";
import { freeVariables, hasSampledPart, nodesOf, substitute } from "../../language/walk.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { int, printRatio, type Ratio, ratio } from "../../number/ratio.js";
import { isExact, log2Lower, log2Upper, midpoint, type Real } from "../../number/real.js";
import { type Context, hasCallback, type Lambda } from "../core/context.js";
import { Sampler } from "../core/sampler.js";
import { isOverIntegers, rangeEndsOf, vantagesOf } from "../core/stations.js";
import { extremityWithin } from "../tails/turns.js";

/** A part of the body of a nested binder, with the binders around it, outermost first. */
interface Suspect {
  readonly node: Tree;
  readonly around: readonly Binder[];
}

/** The values from `low` to `high` of a bound variable. */
interface Span {
  readonly low: Real;
  readonly high: Real;
  readonly isDiscrete: boolean;
  /** How often it has been halved. */
  readonly depth: number;
}

/** One of the 2^level equal cells of the outer range, and a span of each bound variable. */
interface Box {
  readonly cell: bigint;
  readonly spans: readonly Span[];
}

/** A part is tame if it is analytic in a disc twice as wide as the cell, and grows by at most 2^this there. */
const TAME_GROWTH = 8;
/** More boxes than this at one level lie along a ridge, which samples do meet. */
const MAX_BOXES = 400;
const MAX_EVALUATIONS = 12_000;
/** Samples meet a feature as wide as a cell of the first level, and each further one narrows the cuts by 16. */
const [FIRST_LEVEL, LEVEL_STEP] = [5, 4];
/** What is still not tame here is a kink or a singular point, unless the numbers of the problem are extreme. */
const DEEPEST_LEVEL = 37;
/** A span that has no bound at any width, after so many halvings, holds a singular point of its own. */
const MAX_BLIND_DEPTH = 6;
/** An infinite range is followed for 2^this from its fixed end. */
const INFINITE_REACH = 9;
/** A callback shows nothing but its values, so its range is cut until there are about this many of them. */
const CALLBACK_SAMPLES = 4000;
/** A costly one gets as many as it takes in about this time. */
const CALLBACK_SECONDS = 2;

function suspectsIn(tree: Tree, x: string, around?: readonly Binder[]): Suspect[] {
  return nodesOf(tree).flatMap((node): Suspect[] => {
    if (isBinder(node)) return node.variable === x ? [] : suspectsWithin(node, x, around ?? []);
    const operator = operatorOf(node);
    const varies = (part: Tree): boolean => freeVariables(part).includes(x);
    const mayPeak =
      operator === "/" ? varies(node.args[1]) : operator === "^" ? degreeOf(node) > 8 : isCall(node);
    return around && mayPeak && varies(node) && !hasSampledPart(node) ? [{ node, around }] : [];
  });
}

/** A range is searched as a whole, and where its ends move. A limit is looked at near its point. */
function suspectsWithin(node: Binder, x: string, around: readonly Binder[]): Suspect[] {
  const hasRange = rangeEndsOf(node).length > 0;
  const places = hasRange ? node.args.filter((bound) => freeVariables(bound).includes(x)) : vantagesOf(node);
  return [
    ...(hasRange ? suspectsIn(node.body, x, [...around, node]) : []),
    ...places.flatMap((place) => suspectsIn(substitute(node.body, node.variable, place), x, around)),
  ];
}

/** Spans of doubling length from `from`, upwards or downwards. */
function doubling(R: Arithmetic, from: Real, way: 1 | -1, isDiscrete: boolean): Span[] {
  return tabulate(INFINITE_REACH, (j) => {
    const ends = [2 ** j - 1, 2 ** (j + 1) - (isDiscrete ? 2 : 1)].map((step) =>
      R.add(from, int(way * step)),
    );
    const [low, high] = way > 0 ? ends : ends.reverse();
    return { low, high, isDiscrete, depth: 0 };
  });
}

function halves(R: Arithmetic, span: Span): Span[] {
  const { low, high, isDiscrete } = span;
  if (R.equals(low, high)) return [span];
  const middle = middleOf(R, span);
  const depth = span.depth + 1;
  return [
    { low, high: middle, isDiscrete, depth },
    { low: isDiscrete ? R.add(middle, R.one) : middle, high, isDiscrete, depth },
  ];
}

function middleOf(R: Arithmetic, { low, high, isDiscrete }: Span): Real {
  const middle = midpoint(R.scale(R.add(low, high), -1));
  return isDiscrete ? R.roundDown(middle) : middle;
}

/** Follows the boxes in which one part is not tame, as the cells shrink. */
class Hunt {
  private readonly R: Arithmetic;
  private readonly context: Context;
  private readonly range: readonly [Real, Real];
  private readonly suspect: Suspect;
  private readonly variables: readonly string[];
  private readonly onDiscs: (...point: Disc[]) => Disc;
  private evaluations = 0;

  constructor(context: Context, R: Arithmetic, x: string, range: readonly [Real, Real], suspect: Suspect) {
    this.context = context;
    this.R = R;
    this.range = range;
    this.suspect = suspect;
    this.variables = [x, ...suspect.around.map((node) => node.variable)];
    const D = discs(FUNCTIONS, R, context.reals(R), () => undefined);
    this.onDiscs = compile(D, suspect.node, { variables: this.variables });
  }

  private hullOf({ low, high }: Span): Real {
    return this.R.equals(low, high) ? low : this.R.hull(low, high);
  }

  /** The range of a tree over all of the outer range and these spans. */
  private rangeOf(tree: Tree, spans: readonly Span[]): Real | undefined {
    const variables = this.variables.slice(0, spans.length + 1);
    const point = [this.R.hull(...this.range), ...spans.map((span) => this.hullOf(span))];
    return hasSampledPart(tree)
      ? undefined
      : unless(NO_ENCLOSURE, () => compile(this.context.reals(this.R), tree, { variables })(...point));
  }

  private spansOf(node: Binder, outer: readonly Span[]): Span[] {
    const { R } = this;
    const [args, isDiscrete] = [rangeEndsOf(node), isOverIntegers(node)];
    const finite = args.filter((bound) => !infinitySign(bound)).map((bound) => this.rangeOf(bound, outer));
    if (finite.includes(undefined)) return [];
    const all = (finite as Real[]).reduce((some, other) => R.hull(some, other), finite[0] ?? R.zero);
    const [low, high] = [R.low(all), R.high(all)].map((end) => (isDiscrete ? R.roundDown(end) : end));
    const ways = args.map(infinitySign);
    return [
      ...(ways.some(Boolean) && R.equals(low, high) ? [] : [{ low, high, isDiscrete, depth: 0 }]),
      ...(ways.includes(1) ? doubling(R, high, 1, isDiscrete) : []),
      ...(ways.includes(-1) ? doubling(R, low, -1, isDiscrete) : []),
    ];
  }

  /** Spans of all the bound variables that together cover their ranges, but for those where the body is negligible. */
  slices(bits: number): Span[][] {
    const { around } = this.suspect;
    const all = around.reduce<Span[][]>(
      (outer, node) => outer.flatMap((spans) => this.spansOf(node, spans).map((span) => [...spans, span])),
      [[]],
    );
    const innermost = around.at(-1);
    const isAdded = innermost?.name === "sum" || innermost?.name === "integral";
    const sizes = all.map((spans) => (isAdded ? this.rangeOf(innermost.body, spans) : undefined));
    const floor =
      Math.max(...sizes.map((size) => (size ? log2Lower(size) : -Infinity))) - bits - 2 * INFINITE_REACH;
    return all.filter((_, i) => !(log2Upper(sizes[i] ?? this.R.one) < floor && sizes[i]));
  }

  private read(x: Disc, inner: readonly Real[]): Disc | undefined {
    this.evaluations++;
    this.R.budget.check();
    return unless(NO_ENCLOSURE, () => this.onDiscs(x, ...inner.map(pointDisc)));
  }

  /** The boxes within this one in which the part is not tame. Spans are halved where that is what it takes. */
  private untame(level: number, box: Box): Box[] {
    const { R } = this;
    const width = R.scale(R.sub(this.range[1], this.range[0]), -level);
    const centre = midpoint(R.add(this.range[0], R.mul(width, ratio(2n * box.cell + 1n, 2n))));
    const x = variableDisc(centre, log2Upper(width));
    const isTame = (w: Disc | undefined): boolean =>
      w !== undefined && w.height <= Math.max(0, log2Upper(w.centre)) + TAME_GROWTH;
    const wide = box.spans.map((span) => this.hullOf(span));
    if (isTame(this.read(x, wide))) return [];
    if (
      wide.every(isExact) ||
      !isTame(
        this.read(
          x,
          box.spans.map((span) => middleOf(R, span)),
        ),
      )
    )
      return [box];
    const depths = box.spans.map((span, i) => (isExact(wide[i]) ? Infinity : span.depth));
    const least = Math.min(...depths);
    const i = depths.indexOf(least);
    const isBlind = !this.read(pointDisc(centre), wide);
    if (least > level + MAX_BLIND_DEPTH || (!isBlind && least > level)) return isBlind ? [] : [box];
    return halves(R, box.spans[i]).flatMap((half) =>
      this.untame(level, { ...box, spans: box.spans.with(i, half) }),
    );
  }

  /** For each level from 0, the cells in which the part is not tame, in rising order. */
  levels(spans: readonly Span[], deepest: number): bigint[][] {
    const levels: bigint[][] = [];
    for (let boxes = this.untame(0, { cell: 0n, spans }); ;) {
      levels.push([...new Set(boxes.map(({ cell }) => cell))].sort((a, b) => (a < b ? -1 : 1)));
      const isSpent = boxes.length > MAX_BOXES || this.evaluations > MAX_EVALUATIONS;
      if (boxes.length === 0 || isSpent || levels.length > deepest) return levels;
      boxes = boxes.flatMap((box) =>
        [0n, 1n].flatMap((side) => this.untame(levels.length, { ...box, cell: 2n * box.cell + side })),
      );
    }
  }
}

/** The ends of the runs of neighbouring cells, as shares of the range. Rules crowd their nodes at a singular end anyway. */
function edgesOf(levels: readonly bigint[][]): Ratio[] {
  const last = levels.length - 1;
  const endsOf = (level: number): bigint[] => [0n, (1n << BigInt(level)) - 1n];
  const isSingular = endsOf(last).map((cell) => levels[last].includes(cell));
  return levels.flatMap((cells, level) => {
    if (level < FIRST_LEVEL || ((level - FIRST_LEVEL) % LEVEL_STEP && level < last)) return [];
    const runs: [first: bigint, last: bigint][] = [];
    for (const cell of cells) {
      const run = runs.at(-1);
      if (run?.[1] === cell - 1n) run[1] = cell;
      else runs.push([cell, cell]);
    }
    return runs
      .filter((run) => !endsOf(level).some((end, side) => isSingular[side] && run[side] === end))
      .flatMap(([from, to]) => [from, to + 1n].map((edge) => ratio(edge, 1n << BigInt(level))));
  });
}

function callbackPanels(context: Context, f: Lambda, R: Arithmetic, x: Real): number {
  const sampler = new Sampler(context, f);
  const seconds = (): number => {
    const began = R.budget.elapsed();
    unless(NO_ENCLOSURE, () => sampler.once(R, midpoint(x)));
    return R.budget.elapsed() - began;
  };
  const samples = Math.min(CALLBACK_SAMPLES, CALLBACK_SECONDS / Math.min(...tabulate(4, seconds)));
  // A panel takes about two samples a digit.
  return 2 ** Math.max(0, Math.floor(Math.log2(samples / R.digits / 2)));
}

/**
 * Points strictly between low and high, in rising order, that leave no narrow feature of a sampled integrand in the
 * middle of a long panel. Each part of a nested body is bounded on discs, with its bound variables as wide balls.
 */
export function cutsAroundFeatures(
  context: Context,
  f: Lambda,
  target: Arithmetic,
  low: Real,
  high: Real,
): Real[] {
  const deepest =
    DEEPEST_LEVEL + LEVEL_STEP * Math.ceil(Math.min(extremityWithin(context, f.body), 400) / LEVEL_STEP);
  const offset = Math.max(0, log2Upper(high) - log2Upper(target.sub(high, low)));
  const R = target.withBits(64 + deepest + offset);
  const panels = hasCallback(f.body) ? callbackPanels(context, f, target, R.scale(R.add(low, high), -1)) : 1;
  const shares = tabulate(panels, (i) => ratio(i, panels));
  for (const suspect of suspectsIn(f.body, f.variable)) {
    const hunt = new Hunt(context, R, f.variable, [low, high], suspect);
    shares.push(...hunt.slices(target.bits).flatMap((spans) => edgesOf(hunt.levels(spans, deepest))));
  }
  const inside = new Map(
    shares.filter(({ num, den }) => num > 0n && num < den).map((t) => [printRatio(t), t]),
  );
  return [...inside.values()]
    .sort((s, t) => (s.num * t.den < t.num * s.den ? -1 : 1))
    .map((share) => midpoint(R.add(low, R.mul(R.sub(high, low), share))));
}
