import { sum } from '../../base/arrays';
import { remembered } from '../../base/memo';
import type { KernelLaw } from './kernel';
import { angularRule, speedRule } from './kernel-means';

/** The bins are so many to a thermal speed √T, and end beyond the fastest pair of a speed rule. */
const [BINS_PER_SPEED, BINS] = [20, 300];

/**
 * For a radius, the share of a Maxwellian's relaxation of stress that is the work of collisions which change a velocity
 * by more. A collision's work goes as g⁴ sin²χ, and the larger of its changes is g sin(χ/2) or g cos(χ/2).
 */
export const stressShareBeyond = remembered((law: KernelLaw, dimensions: number, temperature: number) => {
  const width = Math.sqrt(temperature) / BINS_PER_SPEED;
  const works = new Float64Array(BINS);
  const speeds = speedRule(law, dimensions, temperature);
  speeds.nodes.forEach((g, pair) => {
    const { nodes, weights } = angularRule(law, dimensions, g);
    nodes.forEach((chi, node) => {
      const change = g * Math.max(Math.sin(chi / 2), Math.cos(chi / 2));
      works[Math.floor(change / width)] +=
        speeds.weights[pair] * weights[node] * (g * g * Math.sin(chi)) ** 2;
    });
  });
  return (radius: number): number => sum(works.subarray(Math.round(radius / width))) / sum(works) || 0;
});
