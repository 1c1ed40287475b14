import type { Initial } from '../../case/schema';
import { InputError } from '../../problems';
import { bkwDatum } from './bkw';
import type { Datum, DatumContext } from './datum';
import { discDatum } from './disc';
import { expressionDatum } from './expression';
import { fileDatum } from './file';
import { maxwelliansDatum } from './maxwellians';
import { piecewiseDatum } from './piecewise';
import { shockDatum } from './shock';

function plainDatum(initial: Initial, context: DatumContext): Datum {
  switch (initial.type) {
    case 'bkw':
      return bkwDatum(context);
    case 'maxwellians':
      return maxwelliansDatum(initial.components, context);
    case 'disc':
      return discDatum(initial, context);
    case 'expression':
      return expressionDatum(initial, context);
    case 'file':
      return fileDatum(context);
    case 'piecewise':
      return piecewiseDatum(initial, context);
    case 'shock':
      return shockDatum(initial, context);
  }
}

/** The datum times 1 + A₀ cos(2πx/L). */
export function createDatum(initial: Initial, context: DatumContext): Datum {
  const datum = plainDatum(initial, context);
  const { modulation = 0 } = initial;
  if (modulation === 0) return datum;
  const [length] = context.mesh.lengths;
  if (length === undefined)
    throw new InputError('initial.modulation', 'needs space. Add space.length, or remove it.');
  return {
    ...datum,
    crest: (datum.crest ?? 1) * (1 + Math.abs(modulation)),
    exact: undefined,
    fill(grid, target, place): void {
      datum.fill(grid, target, place);
      const factor = 1 + modulation * Math.cos((2 * Math.PI * place.position[0]) / length);
      for (let point = 0; point < target.length; point++) target[point] *= factor;
    },
  };
}
