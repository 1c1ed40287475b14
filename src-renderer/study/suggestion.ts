import { valueAt, type Draft } from '../../src-core/base/paths';
import { isSwitchedOn } from '../../src-core/base/schema/fields';
import { RAREFACTION_KEYS } from '../../src-core/case/rarefaction';

/** What the sweep dialog opens with. A steady run chooses its own grids, so it is the physics that varies. */
export function suggestedSweep(draft: Draft): { key: string; values: string } {
  if (!isSwitchedOn(draft.steady)) return { key: 'velocity.points', values: '16, 24, 32' };
  if (valueAt(draft, ['initial', 'mach']) !== undefined) return { key: 'initial.mach', values: '1.5, 2, 3' };
  if (draft.units === 'si') return { key: 'space.length', values: '1e-4:1e-2:5:log' };
  const given = RAREFACTION_KEYS.find((name) => valueAt(draft, ['gas', name]) !== undefined);
  return { key: `gas.${given ?? 'meanFreePath'}`, values: '0.1:10:5:log' };
}
