import { gridOf } from '../case/resolved';
import { meanFreePath } from '../collision/gas';
import { drawPictures } from '../figures/pictures';
import { mergeStates } from '../velocity/maxwellian';
import { datumOf, type Plan } from './plan';
import { meshOf, placeOf } from '../transport/mesh';

/** What the form shows of a case before it runs. */
export interface Preview {
  plan: Plan;
  picture: Float32Array;
  meanFreePath: number;
}

export function previewOf(plan: Plan): Preview {
  const grid = gridOf(plan.case);
  const datum = datumOf(plan);
  const f = new Float64Array(grid.count);
  datum.fill(grid, f, placeOf(meshOf(plan.case), 0));
  return {
    plan: { ...plan, file: undefined },
    picture: drawPictures(f, grid.points, grid.halfWidths),
    meanFreePath: meanFreePath(plan.case.gas, mergeStates(datum.outline)),
  };
}
