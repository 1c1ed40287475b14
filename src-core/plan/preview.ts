import { gridOf } from '../case/resolved';
import { meanFreePath } from '../collision/gas';
import { drawPictures } from '../figures/pictures';
import { mergeStates } from '../velocity/maxwellian';
import { datumOf, type Plan } from './plan';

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
  datum.fill(grid, f);
  return {
    plan,
    picture: drawPictures(f, grid.points, grid.halfWidths),
    meanFreePath: meanFreePath(plan.case.gas, mergeStates(datum.outline)),
  };
}
