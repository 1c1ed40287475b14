import type { Initial } from '../../case/schema';
import { bkwDatum } from './bkw';
import type { Datum, DatumContext } from './datum';
import { maxwelliansDatum } from './maxwellians';

export function createDatum(initial: Initial, context: DatumContext): Datum {
  switch (initial.type) {
    case 'bkw':
      return bkwDatum(context);
    case 'maxwellians':
      return maxwelliansDatum(initial.components, context);
  }
}
