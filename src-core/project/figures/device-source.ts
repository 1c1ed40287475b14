/** The fields of a flow among walls and obstacles. */
import { remembered } from '../../base/memo';
import { typicalGasConstantOf } from '../../case/units';
import { vectorColumns } from '../../diagnostics/columns';
import { FineMesh } from '../../figures/fields/fine-mesh';
import { namingOf } from '../../figures/formulas/names';
import type { Variable } from '../../figures/formulas/scope';
import { leadingField } from '../../figures/leading-field';
import { pressureFrom } from '../../figures/pressure';
import { largestSizeOf } from '../../figures/ranges';
import { withoutNoise } from '../../figures/rounding-noise';
import { frameOf } from '../../results/frames';
import { PlaneNodes } from '../../results/plane-nodes';
import type { Table } from '../../results/tables/table';
import type { ProjectRun } from '../model';
import type { FigureData } from './figure-data';
import { runScope } from './run-scope';
import type { Sample } from './sample';

interface FineFields {
  mesh: FineMesh;
  time: number;
  read(name: string): Float64Array | undefined;
}

/** Several cards show one frame of a table. Its mesh stays, since a run that changes that starts another table. */
const known = new WeakMap<Table, FineFields>();

function fineFieldsOf({ case: resolved }: ProjectRun, profiles: Table, frame: number): FineFields {
  const [earlier, [time]] = [known.get(profiles), frameOf(profiles, 't', frame)];
  if (earlier?.time === time) return earlier;
  const mesh = earlier?.mesh ?? new FineMesh(new PlaneNodes(resolved, profiles));
  const atNodes = withoutNoise(
    (name) => (profiles.columns.includes(name) ? frameOf(profiles, name, frame) : undefined),
    typicalGasConstantOf(resolved),
  );
  const read: FineFields['read'] = remembered((name: string) => {
    if (name === 'x' || name === 'y') return mesh.coordinate('xy'.indexOf(name));
    if (name === 'weight') return mesh.areas();
    if (name === 'pressure') return pressureFrom(resolved, read);
    if (name === 'speed') {
      const [u, v, w] = vectorColumns('velocity', 3).map((part) => read(part));
      return v && u?.map((value, point) => Math.sqrt(value ** 2 + v[point] ** 2 + (w?.[point] ?? 0) ** 2));
    }
    const stored = atNodes(name);
    return stored && mesh.read(stored, /^(density|temperature|(number|fraction|temperature)_\d)$/.test(name));
  }, Infinity);
  const fields = { mesh, time, read };
  known.set(profiles, fields);
  return fields;
}

/** Speeds below this share of the thermal speed are rounding. */
const STILL = 1e-10;

function isAtRest(run: ProjectRun, data: FigureData, profiles: Table, frame: number): boolean {
  const largest = (...names: string[]): number =>
    largestSizeOf(names.map((name) => frameOf(profiles, name, frame)));
  const { value = Infinity, error = 0 } = (run.case.steady && data.summary(run.id)?.results?.rms_speed) ?? {};
  return (
    run.case.space?.gradient !== undefined ||
    value <= error ||
    largest('velocity_x', 'velocity_y') <
      STILL * Math.sqrt(typicalGasConstantOf(run.case) * largest('temperature'))
  );
}

/** Its rows are the points of a fine mesh, so that a formula is taken of smooth fields. */
export function deviceSample(run: ProjectRun, data: FigureData, profiles: Table, frame: number): Sample {
  const { mesh, read } = fineFieldsOf(run, profiles, frame);
  const find = (name: string): Variable | undefined => {
    const [values, points] = [read(name), mesh.axes[['x', 'y'].indexOf(name)]];
    return (
      values && {
        ...namingOf(name, run.case.units === 'si', run.case.gas),
        values,
        range: points && [0, points.at(-1)],
      }
    );
  };
  const columns = [
    ...profiles.columns.filter((name) => name !== 't' && name !== 'weight'),
    'pressure',
    'speed',
  ];
  return {
    scope: { ...runScope(run, data, { rows: mesh.count, columns, find }), isWeighted: true },
    item: run.id,
    name: run.name,
    x: 'x',
    y: leadingField(run.case),
    axes: ['x', 'y'],
    device: {
      solids: mesh.cornersOfSolids(),
      isAtRest: isAtRest(run, data, profiles, frame),
      hasStreamFunction: columns.includes('stream_function'),
    },
  };
}
