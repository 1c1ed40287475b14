import { LIMITS } from '../../base/limits';
import { group, list } from '../../base/schema/fields';
import { fluidStateOf, STATE_FIELDS } from '../gases/state';
import { defineInitial } from './initial-condition';
import { sumOfMaxwellians } from './maxwellian-sums';

export const maxwellians = defineInitial({
  type: 'maxwellians',
  label: 'Sum of Maxwellians',
  position: 2,
  fields: {
    components: list(
      { label: 'Components' },
      group({ label: 'Maxwellian', name: 'Maxwellian' }, STATE_FIELDS),
      LIMITS.components,
    ),
  },
  takesMixtures: true,
  create: ({ components }, context) =>
    sumOfMaxwellians(components.map((component) => fluidStateOf(component, context))),
});
