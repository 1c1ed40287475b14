import { cross, cumsum, pairs } from 'd3-array';
import { innerProduct, range } from '../base/arrays';
import { elementOf } from '../base/element';
import { encodeText } from '../base/text';
import { hasSurfaces, meshOf, type ResolvedCase } from '../case/resolved';
import { speciesColumns } from '../diagnostics/species-fields';
import { createMesh, type Mesh } from '../phase-space/mesh';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { frameOf } from './frames';
import { PlaneNodes } from './plane-nodes';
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

/** What VTK calls a dataset, and the row of the profiles that each of its cells shows. */
interface Geometry {
  kind: string;
  lines: string[];
  order: number[];
}

function boxOf(resolved: ResolvedCase, profiles: Table, frame: number): Geometry {
  const even = meshOf(resolved);
  const shares = frameOf(profiles, 'weight', frame);
  // The rows of a steady flow are uneven nodes, each of which stands for its share of the length.
  const mesh = shares.length > 0 ? createMesh([shares.length], even.lengths) : even;
  const [across, up = 1] = mesh.cells;
  return {
    kind: shares.length > 0 ? 'RECTILINEAR_GRID' : 'STRUCTURED_POINTS',
    lines: [
      `DIMENSIONS ${range(3)
        .map((axis) => (mesh.cells[axis] ?? 0) + 1)
        .join(' ')}`,
      ...(shares.length > 0 ? unevenAxes(frameOf(profiles, 'x', frame), shares) : evenAxes(mesh)),
    ],
    // VTK runs along x first.
    order: range(mesh.count).map((index) => (index % across) * up + Math.floor(index / across)),
  };
}

const QUADRILATERAL = 9;

/** Each node gets the part of its cell that it stands for, so that a reader's integrals are the solver's. Solids are holes. */
function gasOf(nodes: PlaneNodes): Geometry {
  const { order, edges } = nodes;
  const starts = [0, ...cumsum(elementOf(order).weights)].slice(0, order);
  const [across, up] = edges.map((each) => [
    ...pairs(each).flatMap(([from, to]) => starts.map((share) => from + share * (to - from))),
    each[each.length - 1],
  ]);
  const parts = cross(range(edges[0].length - 1), range(edges[1].length - 1)).flatMap((cell) =>
    (nodes.rowsIn(cell) ?? []).map((row, node) => {
      const corner =
        (cell[0] * order + Math.floor(node / order)) * up.length + cell[1] * order + (node % order);
      return { row, corners: [corner, corner + up.length, corner + up.length + 1, corner + 1] };
    }),
  );
  return {
    kind: 'UNSTRUCTURED_GRID',
    lines: [
      `POINTS ${across.length * up.length} double`,
      ...cross(across, up, (x, y) => `${x} ${y} 0`),
      `CELLS ${parts.length} ${5 * parts.length}`,
      ...parts.map(({ corners }) => `4 ${corners.join(' ')}`),
      `CELL_TYPES ${parts.length}`,
      parts.map(() => QUADRILATERAL).join(' '),
    ],
    order: parts.map(({ row }) => row),
  };
}

/** The fields at one time as cell data in VTK's legacy format, which every reader knows. */
export function profilesToVtk(resolved: ResolvedCase, profiles: Table, frame: number): string {
  const { kind, lines, order } = hasSurfaces(resolved)
    ? gasOf(new PlaneNodes(resolved, profiles))
    : boxOf(resolved, profiles, frame);
  const scalars = [
    'temperature',
    ...profiles.columns.filter((name) => name === 'stream_function'),
    ...speciesColumns(resolved, ['number', 'fraction', 'temperature']),
  ];
  const species = (resolved.gas.mixture ?? []).map((_, index) => index + 1);
  const rows = (names: string[]): string[] => {
    const fields = names.map((name) => frameOf(profiles, name, frame));
    return order.map((cell) => fields.map((field) => field[cell] ?? 0).join(' '));
  };
  const vector = (name: string): string[] => [
    `VECTORS ${name} double`,
    ...rows(AXIS_NAMES.map((axis) => `${name}_${axis}`)),
  ];
  const array = (name: string, parts: string[]): string[] => [
    `${name} ${parts.length} ${order.length} double`,
    ...rows(parts),
  ];
  const note = encodeText(provenanceOf([resolved]));
  const [time] = frameOf(profiles, 't', frame);
  return [
    '# vtk DataFile Version 3.0',
    `${SOFTWARE}, t = ${time}`,
    'ASCII',
    `DATASET ${kind}`,
    ...[
      'FIELD FieldData 2',
      'TimeValue 1 1 double',
      time,
      `provenance 1 ${note.length} unsigned_char`,
      note.join(' '),
    ],
    ...lines,
    `CELL_DATA ${order.length}`,
    ...['SCALARS density double 1', 'LOOKUP_TABLE default', ...rows(['density'])],
    ...vector('velocity'),
    `FIELD fields ${scalars.length + species.length + 2}`,
    ...scalars.flatMap((name) => array(name, [name])),
    ...species.flatMap((count) =>
      array(
        `velocity_${count}`,
        AXIS_NAMES.map((axis) => `velocity_${axis}_${count}`),
      ),
    ),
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
