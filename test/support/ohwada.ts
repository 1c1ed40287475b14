import { bisectLeft } from 'd3-array';
import { range } from '../../src-core/base/arrays';
import { largest, reference } from './numbers';

const [SQUARE, SPEED] = [1.59 ** 2, 1.59 * Math.sqrt(5 / 3)];
const COMPRESSION = (4 * SQUARE) / (SQUARE + 3);
const ENDS = {
  density: [1, COMPRESSION],
  temperature: [1, (5 * SQUARE - 1) / 4 / COMPRESSION],
  velocity: [SPEED / COMPRESSION, SPEED],
};

/** The largest gap between a shock at Mach 1.59 and Ohwada's, at the best shift. x is in upstream mean free paths. */
export function gapToOhwada(x, field) {
  const { x_over_mean_free_path: places, ...profiles } = reference('shock-mach-1.59');
  const gapAt = (shift) =>
    largest(
      Object.entries(profiles).flatMap(([name, expected]) => {
        const scaled = field(name).map((value) => (value - ENDS[name][0]) / (ENDS[name][1] - ENDS[name][0]));
        return places.map((place, row) => {
          const next = bisectLeft(x, place + shift);
          const share = (x[next] - place - shift) / (x[next] - x[next - 1]);
          return scaled[next] + share * (scaled[next - 1] - scaled[next]) - expected[row];
        });
      }),
    );
  const middle = (x[0] + x.at(-1)) / 2;
  return Math.min(...range(200).map((step) => gapAt(middle - 1 + step / 100)));
}
