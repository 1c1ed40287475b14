import { cumsum } from 'd3-array';
import { innerProduct, range } from '../base/arrays';
import { encodeText } from '../base/text';
import { meshOf, type ResolvedCase } from '../case/resolved';
import { createMesh, type Mesh } from '../phase-space/mesh';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { frameOf } from './frames';
import { provenanceOf, SOFTWARE } from './provenance';
import type { Table } from './tables/table';

const evenAxes = ({ lengths, cells }: Mesh): string[] => [
  'ORIGIN 0 0 0',
  `SPACING ${range(3)
    .map((axis) => lengths[axis] / cells[axis] || 1)
    .join(' ')}`,
];

/** Gauss nodes integrate x and x² exactly, which gives the start and the length of the domain from their places. */
function unevenAxes(places: Float64Array, shares: Float64Array): string[] {
  const middle = innerProduct(places, shares);
  const length = Math.sqrt(
    12 *
      innerProduct(
        places.map((x) => (x - middle) ** 2),
        shares,
      ),
  );
  const edges = [0, ...cumsum(shares)].map((share) => middle + (share - 0.5) * length);
  return [
    `X_COORDINATES ${edges.length} double`,
    edges.join(' '),
    'Y_COORDINATES 1 double',
    '0',
    'Z_COORDINATES 1 double',
    '0',
  ];
}

/** The fields at one time as cell data in VTK's legacy format, which every reader knows. */
export function profilesToVtk(resolved: ResolvedCase, profiles: Table, frame: number): string {
  const even = meshOf(resolved);
  const shares = frameOf(profiles, 'weight', frame);
  // The rows of a steady flow are uneven nodes, each of which stands for its share of the length.
  const mesh = shares.length > 0 ? createMesh([shares.length], even.lengths) : even;
  const [across, up = 1] = mesh.cells;
  // VTK runs along x first.
  const order = range(mesh.count).map((index) => (index % across) * up + Math.floor(index / across));
  const rows = (names: string[]): string[] => {
    const fields = names.map((name) => frameOf(profiles, name, frame));
    return order.map((cell) => fields.map((field) => field[cell] ?? 0).join(' '));
  };
  const vector = (name: string): string[] => [
    `VECTORS ${name} double`,
    ...rows(AXIS_NAMES.map((axis) => `${name}_${axis}`)),
  ];
  const array = (name: string, parts: string[]): string[] => [
    `${name} ${parts.length} ${mesh.count} double`,
    ...rows(parts),
  ];
  const note = encodeText(provenanceOf([resolved]));
  const [time] = frameOf(profiles, 't', frame);
  return [
    '# vtk DataFile Version 3.0',
    `${SOFTWARE}, t = ${time}`,
    'ASCII',
    `DATASET ${shares.length > 0 ? 'RECTILINEAR_GRID' : 'STRUCTURED_POINTS'}`,
    ...[
      'FIELD FieldData 2',
      'TimeValue 1 1 double',
      time,
      `provenance 1 ${note.length} unsigned_char`,
      note.join(' '),
    ],
    `DIMENSIONS ${range(3)
      .map((axis) => (mesh.cells[axis] ?? 0) + 1)
      .join(' ')}`,
    ...(shares.length > 0 ? unevenAxes(frameOf(profiles, 'x', frame), shares) : evenAxes(mesh)),
    `CELL_DATA ${mesh.count}`,
    ...['SCALARS density double 1', 'LOOKUP_TABLE default', ...rows(['density'])],
    ...vector('velocity'),
    'FIELD fields 3',
    ...array('temperature', ['temperature']),
    ...array(
      'heat_flux',
      AXIS_NAMES.map((axis) => `heat_flux_${axis}`),
    ),
    ...array(
      'stress',
      AXIS_NAMES.flatMap((first) => AXIS_NAMES.map((second) => `stress_${[first, second].sort().join('')}`)),
    ),
    '',
  ].join('\n');
}
