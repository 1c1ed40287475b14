/** Slow BGK flows between diffuse plates, from their integral equation. It shares nothing with the solver. */
import { Matrix, solve } from 'ml-matrix';

/** Abramowitz's Tₙ(x) = ∫ cⁿ exp(−c² − x/c) dc, by the trapezoidal rule in ln c. */
function abramowitz(power, x) {
  let total = 0;
  for (let step = -90; step <= 10; step++) {
    const speed = Math.exp(step / 5);
    total += speed ** (power + 1) * Math.exp(-speed * speed - x / speed);
  }
  return total / 5;
}

function onCells(delta, cells) {
  const edges = Array.from(
    { length: cells + 1 },
    (_, edge) => (delta * (1 - Math.cos((Math.PI * edge) / cells))) / 2,
  );
  const widths = edges.slice(1).map((edge, cell) => edge - edges[cell]);
  // u = ∫ T₋₁(|x − s|) u ds/√π + what the drive adds, in Galerkin's form with u constant in each cell.
  const table = edges.map((x) => edges.map((s) => abramowitz(1, Math.abs(x - s)) / Math.sqrt(Math.PI)));
  const escape = new Matrix(
    widths.map((_, row) =>
      widths.map(
        (_width, column) =>
          table[row][column] + table[row + 1][column + 1] - table[row][column + 1] - table[row + 1][column],
      ),
    ),
  );
  const response = (source) => solve(escape, Matrix.columnVector(source)).to1DArray();
  const meanOf = (values, weights) => values.reduce((total, value, cell) => total + value * weights[cell], 0);
  const fromWall = widths.map((_, cell) => table[0][cell] - table[0][cell + 1]);
  return {
    flowRate: (meanOf(response(widths), widths) / delta - 1) / delta,
    stress: Math.SQRT2 * (table[0][0] - meanOf(response(fromWall), fromWall)),
  };
}

/** At a rarefaction δ: the reduced flow rate of Poiseuille flow, and |stress_xy|/ΔU of Couette flow. */
export function bgkChannel(delta) {
  const [coarse, fine] = [60, 120].map((cells) => onCells(delta, cells));
  const extrapolated = (name) => (4 * fine[name] - coarse[name]) / 3;
  return { flowRate: extrapolated('flowRate'), stress: extrapolated('stress') };
}
