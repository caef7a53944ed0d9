// Beds whose figures follow from the equations of Süle, Lakatos, Mihálykó and Orbán-Mihálykó.

const collisions = (F, pairFrequency) => ({
  gasExchange: F.from("1/2"),
  pairCollisions: { frequency: F.from(pairFrequency), efficiency: F.from("1/2") },
  wallCollisions: { frequency: F.from(10), efficiency: F.from("4/5"), wallShare: F.from("1/16") },
});

const surroundings = (F) => ({
  volume: F.one,
  gas: { temperature: F.from(25) },
  wall: { temperature: F.from(100) },
});

export const closedCell = (F, order) => ({
  ...surroundings(F),
  cells: 1,
  order,
  particles: { flow: F.zero, ...collisions(F, 1000) },
});
export const CLOSED_MOMENTS = ["1", "2", "5", "14"];
export const CLOSED_RATES = ["0", "121/2", "841/8", "499363/400"];

export const threeCells = (F, pairFrequency) => ({
  ...surroundings(F),
  cells: 3,
  particles: {
    flow: F.one,
    backflow: F.one,
    inlet: { count: F.one, mean: F.from(460) },
    ...collisions(F, pairFrequency),
  },
});
export const STEADY_MEANS = ["1825/8", "1295/8", "515/4"];
/** By the frequency of pair collisions. */
export const STEADY_VARIANCES = {
  1000: [154.607954422, 27.0710112953, 5.98809244697],
  0: [17268.7125576, 10077.6539008, 5627.79952554],
};

/** The rates of the count, the mean and the variance that rates of M₀, M₁ and M₂ imply. */
export function summaryRates(F, [m0, m1, m2], [r0, r1, r2]) {
  const ofRatio = (moment, rate) => F.div(F.sub(rate, F.mul(F.div(moment, m0), r0)), m0);
  const meanRate = ofRatio(m1, r1);
  return [r0, meanRate, F.sub(ofRatio(m2, r2), F.mul(F.mul(F.from(2), F.div(m1, m0)), meanRate))];
}
