import bkw2d from '../../assets/examples/bkw-2d.json';
import twoBeams2d from '../../assets/examples/two-beams-2d.json';
import twoBeams3d from '../../assets/examples/two-beams-3d.json';
import type { Draft } from './paths';

export interface Example {
  /** The name that the command line takes. */
  id: string;
  topic: string;
  sentence: string;
  draft: Draft & { name: string };
}

const RELAXATION = 'Relaxation to equilibrium';

const ROWS: [string, string, Example['draft'], string][] = [
  [
    'two-beams-3d',
    RELAXATION,
    twoBeams3d,
    'Two streams of hard spheres collide and merge into one Maxwellian.',
  ],
  [
    'two-beams-2d',
    RELAXATION,
    twoBeams2d,
    'The stress of two streams decays at exactly half the collision rate.',
  ],
  ['bkw-2d', RELAXATION, bkw2d, 'An exact solution, so the error can be watched as the run goes.'],
];

export const EXAMPLES: readonly Example[] = ROWS.map(([id, topic, draft, sentence]) => ({
  id,
  topic,
  draft,
  sentence,
}));

export const findExample = (id: string): Example | undefined => EXAMPLES.find((example) => example.id === id);
