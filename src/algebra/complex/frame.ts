import { tabulate } from "../../base/index.js";
import { atMost } from "../../number/bound.js";
import { HALF } from "../../number/ratio.js";
import { expandCall } from "../asymptotic/algebra.js";
import { eventualSign } from "../asymptotic/compose.js";
import { expandExp, expandLog, expandSinusoid, reciprocal } from "../asymptotic/elementary.js";
import type { Frame } from "../asymptotic/frame.js";
import type { Expansion } from "../asymptotic/types.js";
import type { Constant } from "../exact/constant.js";

/** The two parts of a complex quantity as its variable grows. */
export interface ComplexExpansion {
  readonly re: Expansion;
  readonly im: Expansion;
}

/** Arithmetic on the expansions of complex quantities, in one frame. */
export class ComplexFrame {
  readonly frame: Frame;

  constructor(frame: Frame) {
    this.frame = frame;
  }

  constant(re: Constant, im = this.frame.K.zero): ComplexExpansion {
    return { re: this.frame.constant(re), im: this.frame.constant(im) };
  }

  add(z: ComplexExpansion, w: ComplexExpansion): ComplexExpansion {
    return { re: this.frame.add(z.re, w.re), im: this.frame.add(z.im, w.im) };
  }

  sub(z: ComplexExpansion, w: ComplexExpansion): ComplexExpansion {
    return this.add(z, this.neg(w));
  }

  neg({ re, im }: ComplexExpansion): ComplexExpansion {
    return { re: this.frame.neg(re), im: this.frame.neg(im) };
  }

  mul(z: ComplexExpansion, w: ComplexExpansion): ComplexExpansion {
    const { frame } = this;
    return {
      re: frame.sub(frame.mul(z.re, w.re), frame.mul(z.im, w.im)),
      im: frame.add(frame.mul(z.re, w.im), frame.mul(z.im, w.re)),
    };
  }

  norm({ re, im }: ComplexExpansion): Expansion {
    return this.frame.add(this.frame.mul(re, re), this.frame.mul(im, im));
  }

  inverse(z: ComplexExpansion): ComplexExpansion {
    const { frame } = this;
    const factor = reciprocal(frame, this.norm(z));
    return { re: frame.mul(z.re, factor), im: frame.neg(frame.mul(z.im, factor)) };
  }

  log(z: ComplexExpansion): ComplexExpansion {
    const { frame } = this;
    return {
      re: frame.times(expandLog(frame, this.norm(z)), frame.K.number(HALF)),
      im: expandCall(frame, "atan2", z.im, z.re),
    };
  }

  exp({ re, im }: ComplexExpansion): ComplexExpansion {
    const { frame } = this;
    const size = expandExp(frame, re);
    return {
      re: frame.mul(size, expandSinusoid(frame, im, false)),
      im: frame.mul(size, expandSinusoid(frame, im, true)),
    };
  }

  /** The constant that z is, if it is one. */
  constantOf({ re, im }: ComplexExpansion): [Constant, Constant] | undefined {
    const [x, y] = [this.frame.constantOf(re), this.frame.constantOf(im)];
    return x && y && [x, y];
  }

  /** Whether |z| tends to infinity. */
  grows({ re, im }: ComplexExpansion): boolean {
    return [re, im].some((part) => this.frame.trend(part) > 0 && eventualSign(this.frame, part));
  }

  /** The limit of z and what it adds to that, if it has one. */
  nearLimit(z: ComplexExpansion): { limit: [Constant, Constant]; step: ComplexExpansion } | undefined {
    const [x, y] = [this.frame.split(z.re), this.frame.split(z.im)];
    const settles = [x, y].every(({ large, small }) => large.length === 0 && this.frame.trend(small) < 0);
    return settles ? { limit: [x.constant, y.constant], step: { re: x.small, im: y.small } } : undefined;
  }

  /** Σ coefficients[j]·uʲ + θ·uⁿ for a u that tends to 0, where |θ| ≤ 2^log2Theta for as long as |u| ≤ 2^log2Radius. */
  series(
    coefficients: readonly ComplexExpansion[],
    u: ComplexExpansion,
    log2Theta: number,
    log2Radius: number,
  ): ComplexExpansion {
    const { frame } = this;
    for (const part of [u.re, u.im]) {
      frame.requireBelow(part, log2Radius - 0.5);
      if (part.terms.some((term) => term.wave)) frame.harmonicDecay = 0;
    }
    const theta: Expansion = { terms: [], rest: { scale: frame.S.one, bound: () => atMost(log2Theta) } };
    return coefficients.reduceRight((inner, c) => this.add(c, this.mul(inner, u)), { re: theta, im: theta });
  }

  /** Like `asymptoticSeries`, with real coefficients. */
  asymptotic(
    coefficient: (k: number) => Constant,
    u: ComplexExpansion,
    log2Excess: (n: number) => number,
  ): ComplexExpansion {
    const { frame } = this;
    frame.ramification = undefined;
    const count = Math.ceil(frame.order / 2) + 1;
    const all = tabulate(count + 1, coefficient);
    const kept = all.slice(0, -1).map((c) => this.constant(c));
    return this.series(kept, u, frame.K.log2Upper(all[count]) + log2Excess(count), 0);
  }
}
