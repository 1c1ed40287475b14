/** Charts of the fields in space. */
import { meshOf, type MarchingCase, type ResolvedCase } from '../case/resolved';
import { withUnit } from '../case/units';
import { labelOf } from '../diagnostics/catalogue';
import { frameCount, frameOf } from '../results/frames';
import { columnOf, type Table } from '../results/tables/table';
import type { Figure, Line } from './figure';
import { leastSpanOf } from './least-span';
import { bandOf } from './quantities';

function profileLine(profiles: Table, name: string, frame: number): Line {
  return {
    label: labelOf(name),
    x: frameOf(profiles, 'x', frame),
    y: frameOf(profiles, name, frame),
    band: bandOf((column) => frameOf(profiles, column, frame), name),
    curved: profiles.columns.includes('weight'),
  };
}

/** Fields along x in 1D; on the 2D torus, the first of them over x and y. */
export function profileFigure(
  profiles: Table,
  resolved: ResolvedCase,
  names: readonly string[],
  title: string,
  frame: number,
): Figure {
  const [mesh, label] = [meshOf(resolved), withUnit(title, names[0], resolved)];
  // A steady shock may have lengthened its domain.
  const places = frameOf(profiles, 'x', frame);
  const x = {
    label: withUnit('x', 'x', resolved),
    min: Math.min(0, places[0]),
    max: Math.max(mesh.lengths[0], places[places.length - 1]),
  };
  if (mesh.dimensions === 1)
    return {
      x,
      y: { label, leastSpan: leastSpanOf(profiles, resolved, names[0]) },
      lines: names.map((name) => profileLine(profiles, name, frame)),
    };
  const heatmap = {
    label: withUnit(labelOf(names[0]), names[0], resolved),
    values: frameOf(profiles, names[0], frame),
    shape: [mesh.cells[0], mesh.cells[1]] as const,
  };
  const stretch = mesh.lengths[0] / mesh.lengths[1];
  return {
    x,
    y: { label: withUnit('y', 'y', resolved), min: 0, max: mesh.lengths[1] },
    lines: [],
    heatmap,
    square: stretch > 1 / 3 && stretch < 3,
  };
}

const HISTORY_ROWS = 400;

/** A field of a 1D run over x and t, interpolated to even times. */
export function historyFigure(profiles: Table, resolved: MarchingCase, name: string): Figure {
  const mesh = meshOf(resolved);
  const [times, field] = ['t', name].map((column) => columnOf(profiles, column) ?? new Float64Array(0));
  const [cells, frames] = [mesh.count, frameCount(profiles)];
  const end = resolved.time.steady ? times[times.length - 1] || resolved.time.end : resolved.time.end;
  const values = new Float64Array(cells * HISTORY_ROWS).fill(NaN);
  for (let row = 0, frame = 1; row < HISTORY_ROWS; row++) {
    const time = ((row + 0.5) * end) / HISTORY_ROWS;
    while (frame < frames && times[frame * cells] < time) frame++;
    if (frame >= frames) break;
    const [before, after] = [(frame - 1) * cells, frame * cells];
    const share = (time - times[before]) / (times[after] - times[before]);
    for (let cell = 0; cell < cells; cell++)
      values[cell * HISTORY_ROWS + row] = (1 - share) * field[before + cell] + share * field[after + cell];
  }
  return {
    x: { label: withUnit('x', 'x', resolved), min: 0, max: mesh.lengths[0] },
    y: { label: withUnit('t', 't', resolved), min: 0, max: end },
    lines: [],
    heatmap: { label: withUnit(labelOf(name), name, resolved), values, shape: [cells, HISTORY_ROWS] },
  };
}
