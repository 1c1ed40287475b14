/** What a chart of a mixture shows of its species. */
import { flatten } from '../../case/assignments';
import { meshOf, type ResolvedCase } from '../../case/resolved';
import { markOfSpecies } from '../../case/species-names';
import { capitalised } from '../../case/wording';
import { speciesColumns } from '../../diagnostics/species-fields';
import type { Layer } from '../../figures/description';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';

export interface SpeciesChoice {
  label: string;
  changes: Pick<Layer, 'y' | 'value'>;
}

const labelsOf = ({ gas, units }: ResolvedCase): string[] =>
  (gas.mixture ?? []).map(
    (each, index) => `${index + 1}: ${capitalised(markOfSpecies(each, units === 'si'))}`,
  );

/** The first is the usual one. Of two fractions either says all, and alone it fills its axis. */
export function concentrationChoices(resolved: ResolvedCase): SpeciesChoice[] {
  const [names, isField] = [speciesColumns(resolved, ['fraction']), meshOf(resolved).dimensions === 2];
  const single = labelsOf(resolved).map((label, index) => ({
    label,
    changes: isField ? { value: names[index] } : { y: names[index] },
  }));
  if (isField || names.length === 0) return single;
  const each = { label: 'Each species', changes: { y: names.join(', ') } };
  return names.length > 2 ? [each, ...single] : [...single, each];
}

/** A plane has room for one f only. The first is the usual one. */
export function distributionChoices(resolved: ResolvedCase, view = 'vx'): SpeciesChoice[] {
  if (!resolved.gas.mixture) return [];
  const isPlane = /v.-v/.test(view);
  const of = (label: string, ending: string): SpeciesChoice => ({
    label,
    changes: isPlane ? { value: `f${ending}` } : { y: `f${ending}, maxwellian${ending}` },
  });
  const [all, single] = [
    of('All together', ''),
    labelsOf(resolved).map((label, index) => of(label, `_${index + 1}`)),
  ];
  const each = { label: 'Each species', changes: { y: speciesColumns(resolved, ['f']).join(', ') } };
  return isPlane ? [all, ...single] : [each, ...single, all];
}

/** The first, until the user chooses. None, if the layer has a formula of its own. */
export const chosenSpecies = (
  { y, value }: SpeciesChoice['changes'],
  choices: readonly SpeciesChoice[],
): SpeciesChoice | undefined =>
  (y ?? value) ? choices.find(({ changes }) => changes.y === y && changes.value === value) : choices[0];

/** The axes along which a case sets the gas moving. A formula may do so along any, and is taken to along x. */
export function movingAxes(resolved: ResolvedCase): string[] {
  const vectors = flatten(resolved).flatMap(([key, value]) =>
    /\.(velocity|force)$/.test(key) && Array.isArray(value) ? [value] : [],
  );
  const movesAlongX = 'mach' in resolved.initial || 'f' in resolved.initial || 'states' in resolved.initial;
  return AXIS_NAMES.filter(
    (_, axis) => (axis === 0 && movesAlongX) || vectors.some((vector) => Boolean(vector[axis])),
  );
}
