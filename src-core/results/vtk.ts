import { range } from '../base/arrays';
import { encodeText } from '../base/text';
import { meshOf, type ResolvedCase } from '../case/resolved';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { frameOf } from './frames';
import { provenanceOf, SOFTWARE } from './provenance';
import type { Table } from './tables/table';

/** The fields at one time as cell data in VTK's legacy format, which every reader knows. */
export function profilesToVtk(resolved: ResolvedCase, profiles: Table, frame: number): string {
  const mesh = meshOf(resolved);
  const [across, up = 1] = mesh.cells;
  // VTK runs along x first.
  const order = range(mesh.count).map((index) => (index % across) * up + Math.floor(index / across));
  const rows = (names: string[]): string[] => {
    const fields = names.map((name) => frameOf(profiles, mesh, name, frame));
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
  const [time] = frameOf(profiles, mesh, 't', frame);
  return [
    '# vtk DataFile Version 3.0',
    `${SOFTWARE}, t = ${time}`,
    'ASCII',
    'DATASET STRUCTURED_POINTS',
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
    'ORIGIN 0 0 0',
    `SPACING ${range(3)
      .map((axis) => mesh.lengths[axis] / mesh.cells[axis] || 1)
      .join(' ')}`,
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
