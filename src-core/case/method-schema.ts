import type { z } from 'zod';
import {
  choice,
  flag,
  group,
  normalChoice,
  onlyWhen,
  optional,
  type Circumstances,
  type Fields,
} from '../base/schema/fields';
import type { CollisionModel } from '../physics/collisions/model';
import { COLLISIONS, DEFAULT_COLLISIONS, type MethodChoice } from './models';

const chosenModel = ({ siblings }: Circumstances): CollisionModel | undefined =>
  COLLISIONS.find(normalChoice(siblings.type) || DEFAULT_COLLISIONS.type);

/** The fields of all models. Each applies while the chosen model has it. */
function modelFields(): Fields {
  const fields: Fields = {};
  for (const model of COLLISIONS.all) {
    for (const [key, field] of Object.entries(model.fields)) {
      if ((fields[key] ??= field) !== field)
        throw new Error(
          `The model "${model.type}" defines method.${key} anew. Share that field, or rename it.`,
        );
    }
  }
  return Object.fromEntries(
    Object.entries(fields).map(([key, field]) => [
      key,
      onlyWhen(field, (circumstances) => key in (chosenModel(circumstances)?.fields ?? {}), {
        numerical: true,
      }),
    ]),
  );
}

export const methodSchema: z.ZodType<MethodChoice> = group(
  { label: 'Method' },
  {
    type: optional(
      choice(
        { label: 'Collisions', name: 'collision method', help: 'How Q(f, f) is evaluated.' },
        COLLISIONS.labels,
      ),
    ),
    ...modelFields(),
    symmetry: optional(
      flag({
        label: 'Use symmetries',
        name: 'use of symmetries',
        help: 'Spare the work that a reflection or swap of velocities repeats. The answer is the same.',
        usual: true,
        numerical: true,
        advanced: true,
      }),
    ),
  },
);
