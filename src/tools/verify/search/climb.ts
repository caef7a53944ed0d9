import type { Random } from "../../../methods/random/generators.js";
import type { InputTrial } from "../trial.js";
import type { Inputs } from "../truth.js";
import { varyingAxes, log2Floats, type Box, moved, offsetOf } from "./box.js";

interface Foothold {
  readonly point: Inputs;
  readonly height: number;
}

const CLIMBERS = 6;

type Height = (sample: InputTrial) => number;

/** The highest inputs seen. */
export class Summits {
  readonly heightOf: Height;
  readonly best: (Foothold & { sample: InputTrial; place: object })[] = [];

  constructor(heightOf: Height) {
    this.heightOf = heightOf;
  }

  /** Neighbours of one target count as one place, or they would fill the list. */
  offer(sample: InputTrial, place: object = sample): void {
    const { best } = this;
    const height = this.heightOf(sample);
    if (best.length === CLIMBERS && height <= best[CLIMBERS - 1].height) return;
    const rival = best.findIndex((other) => other.place === place);
    if (rival >= 0 && best[rival].height >= height) return;
    if (rival >= 0) best.splice(rival, 1);
    best.push({ point: sample.point, height, sample, place });
    best.sort((a, b) => b.height - a.height || 0).splice(CLIMBERS);
  }
}

/**
 * A random walk that only goes up. Rounding makes the error rough at every scale, so half its steps have any length,
 * and the rest about that of the last one that gained.
 */
export class Climber {
  best: Foothold;
  private readonly box: Box;
  private readonly axes: readonly number[];
  private readonly random: Random;
  /** For each variable, log₂ of the floats that it last moved by. */
  private readonly strides: (number | undefined)[] = [];

  constructor(box: Box, start: Foothold, random: Random) {
    this.box = box;
    this.axes = varyingAxes(box);
    this.best = start;
    this.random = random;
  }

  /** Tries one step. `heightAt` gives undefined where there is no ground. */
  step(heightAt: (point: Inputs) => number | undefined): void {
    const { box, axes, random, strides } = this;
    const chosen = axes[Math.floor(random() * axes.length)];
    const known = random() < 0.5 ? strides[chosen] : undefined;
    const bits = known === undefined ? random() * log2Floats(box[chosen]) : known + 6 * (random() - 0.5);
    let { point } = this.best;
    // A ridge may run across the axes.
    const isAcross = random() < 0.3;
    for (const axis of axes.filter((other) => other === chosen || (isAcross && random() < 0.7)))
      point = moved(box, point, axis, (random() < 0.5 ? -1n : 1n) * offsetOf(random, Math.min(62, bits)));
    const height = heightAt(point);
    if (height === undefined || height <= this.best.height) return;
    this.best = { point, height };
    strides[chosen] = bits;
  }
}
