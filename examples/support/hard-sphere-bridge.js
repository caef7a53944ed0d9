// The empirical bridge function of hard spheres by A. Malijevský and S. Labík, which Homeier, Rast and Krienke only
// cite. The coefficients have not been compared with that source, so the example checks what they give instead.

/** E(r) = −b(r)² for spheres of diameter 1: a cubic up to its second zero, then a damped wave with the same slope. */
export function hardSphereBridge(density) {
  const eta = (Math.PI * density) / 6;
  const contact = (eta * (1.55707 - 1.85633 * eta)) / (1 - eta) ** 2;
  const tilt = (eta * (1.28127 - 1.82134 * eta)) / (1 - eta);
  const [first, second, third] = [0.7448 - 0.93453 * eta, 1.17102 - 0.6823 * eta, 2.69757 - 0.86987 * eta];
  const [damping, frequency] = [0.15975 / eta ** 3, Math.PI / (third - second)];
  const envelope = (x) => ((contact + tilt * x) * (x - first)) / (first * second);
  const amplitude = (envelope(second) * (second + 1)) / frequency;
  return (r) => {
    const past = r - 1 - second;
    const b =
      past <= 0
        ? envelope(r - 1) * past
        : (amplitude * Math.exp(-damping * past) * Math.sin(frequency * past)) / r;
    return -b * b;
  };
}
