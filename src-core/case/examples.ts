import acousticWave from '../../assets/examples/acoustic-wave.json';
import argonPlates from '../../assets/examples/argon-plates.json';
import bkw2d from '../../assets/examples/bkw-2d.json';
import bkw3d from '../../assets/examples/bkw-3d.json';
import bkwClassical from '../../assets/examples/bkw-classical.json';
import couetteShakhov from '../../assets/examples/couette-shakhov.json';
import couette from '../../assets/examples/couette.json';
import disc from '../../assets/examples/disc.json';
import heatTransfer from '../../assets/examples/heat-transfer.json';
import nearDirac from '../../assets/examples/near-dirac.json';
import oscillatingCavity from '../../assets/examples/oscillating-cavity.json';
import oscillatingPlate from '../../assets/examples/oscillating-plate.json';
import ring from '../../assets/examples/ring.json';
import shockStructure from '../../assets/examples/shock-structure.json';
import shockTube from '../../assets/examples/shock-tube.json';
import table4 from '../../assets/examples/table-4.json';
import torus2d from '../../assets/examples/torus-2d.json';
import torusFar from '../../assets/examples/torus-far.json';
import torusNear from '../../assets/examples/torus-near.json';
import twoBeams2dClassical from '../../assets/examples/two-beams-2d-classical.json';
import twoBeams2d from '../../assets/examples/two-beams-2d.json';
import twoBeams3dClassical from '../../assets/examples/two-beams-3d-classical.json';
import twoBeams3dMonteCarlo from '../../assets/examples/two-beams-3d-monte-carlo.json';
import twoBeams3d from '../../assets/examples/two-beams-3d.json';
import vhs3d from '../../assets/examples/vhs-3d.json';
import couetteSteady from '../../assets/examples/couette-steady.json';
import heatTransferSteady from '../../assets/examples/heat-transfer-steady.json';
import argonPlatesSteady from '../../assets/examples/argon-plates-steady.json';
import couetteShakhovSteady from '../../assets/examples/couette-shakhov-steady.json';
import shockStructureSteady from '../../assets/examples/shock-structure-steady.json';
import thermalTranspiration from '../../assets/examples/thermal-transpiration.json';
import forcedChannel from '../../assets/examples/forced-channel.json';
import knudsenMinimum from '../../assets/examples/knudsen-minimum.json';
import cavity from '../../assets/examples/cavity.json';
import thermalCreep from '../../assets/examples/thermal-creep.json';
import knudsenPump from '../../assets/examples/knudsen-pump.json';
import slit from '../../assets/examples/slit.json';
import squareDuct from '../../assets/examples/square-duct.json';
import block from '../../assets/examples/block.json';
import mixtureRelaxation from '../../assets/examples/mixture-relaxation.json';
import mixtureShock from '../../assets/examples/mixture-shock.json';
import thermalDiffusion from '../../assets/examples/thermal-diffusion.json';
import type { Draft } from '../base/paths';

export interface Example {
  /** The name that the command line takes. */
  id: string;
  topic: string;
  sentence: string;
  draft: Draft & { name: string };
  /** For a sweep, its keys and values as `--vary` takes them. */
  vary?: string[];
}

const RELAXATION = 'Relaxation to equilibrium';
const METHODS = 'Classical and Monte Carlo methods';
const ROUGH = 'Other initial data';
const TORUS = 'Entropy oscillations on the torus';

const STEADY = 'Steady flows, with an error bar';
const DEVICES = 'Devices in two dimensions';
const MIXTURES = 'Gas mixtures';
const FLOWS = 'Walls, shocks and dense gases, in time';
const TABLES = 'The tables of the paper, as sweeps';

const TABLE_1 = [
  'method.type+method.angles=[classical,null],[fast,4],[fast,6],[fast,8]',
  'velocity.points+velocity.halfWidth=[8,4],[16,5],[32,7]',
];
const TABLE_4 = ['space.length+time.end=[pi/2,3.5],[pi,7.2],[2pi,19],[3pi,42],[4pi,75],[8pi,300]'];

/** Ohwada, Sone and Aoki (1989), for hard spheres between diffuse plates, as tabulated in github.com/olegrog/latex. */
const POISEUILLE = {
  label: 'hard spheres: Ohwada et al. (1989)',
  across: ['gas.meanFreePath', 'kn'],
  outcome: 'reduced_mass_flow',
  x: [0.112838, 0.451352, 0.902703, 1.12838, 3.38514, 11.2838, 22.5676],
  y: [1.6872, 1.1032, 1.0653, 1.0711, 1.1877, 1.4367, 1.6234].map(
    (meanVelocity) => Math.SQRT2 * meanVelocity,
  ),
};

/** Published points to draw over the sweep of an example, by its name. */
export const PUBLISHED = new Map([[knudsenMinimum.name, POISEUILLE]]);

const ROWS: [string, string, Example['draft'], string, string[]?][] = [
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
  ['bkw-classical', METHODS, bkwClassical, 'The direct sum over pairs of modes, against the exact solution.'],
  [
    'two-beams-2d-classical',
    METHODS,
    twoBeams2dClassical,
    'The yardstick for the fast method: the same curves, at a cost of n⁴.',
  ],
  [
    'two-beams-3d-classical',
    METHODS,
    twoBeams3dClassical,
    'Hard spheres at a cost of n⁶, which is why the fast method exists.',
  ],
  [
    'two-beams-3d-monte-carlo',
    METHODS,
    twoBeams3dMonteCarlo,
    'Particles in place of a grid, with standard errors as bands.',
  ],
  [
    'vhs-3d',
    RELAXATION,
    vhs3d,
    'Variable hard spheres with an exponent of 0.38, between Maxwell molecules and hard spheres.',
  ],
  ['disc', ROUGH, disc, 'A jump in f. It ripples, and the bands show how little that moves the moments.'],
  ['near-dirac', ROUGH, nearDirac, 'A very cold beam in a warm gas, which needs a fine grid.'],
  ['ring', ROUGH, ring, 'Any distribution can be typed in as a formula.'],
  ['torus-near', TORUS, torusNear, 'A density wave trades entropy between the flow and the collisions.'],
  ['torus-far', TORUS, torusFar, 'Two beams relax first, and then ring with the same period.'],
  ['torus-2d', TORUS, torus2d, 'Sound spreads from a warm patch in two dimensions of space.'],
  ['bkw-3d', RELAXATION, bkw3d, 'The exact solution in 3D, with a kernel split into a few products.'],
  ['couette-steady', STEADY, couetteSteady, 'The drag between sliding plates, with its error, in seconds.'],
  [
    'heat-transfer-steady',
    STEADY,
    heatTransferSteady,
    'The heat flux between plates, and the jump of temperature at each.',
  ],
  [
    'argon-plates-steady',
    STEADY,
    argonPlatesSteady,
    'A millimetre of argon at 10 Pa: the heat flux in W/m².',
  ],
  [
    'couette-shakhov-steady',
    STEADY,
    couetteShakhovSteady,
    'A relaxation model of the same viscosity, to set beside the full equation.',
  ],
  [
    'shock-structure-steady',
    STEADY,
    shockStructureSteady,
    'Its thickness and its two temperatures, in a domain of its own choosing.',
  ],
  [
    'thermal-transpiration',
    STEADY,
    thermalTranspiration,
    'The gas creeps along the plates towards the warm end.',
  ],
  ['forced-channel', STEADY, forcedChannel, 'Poiseuille flow, whose temperature dips in the middle.'],
  [
    'knudsen-minimum',
    STEADY,
    knudsenMinimum,
    "A channel carries least when it is about a mean free path wide. Drawn over Ohwada's values.",
    [`gas.meanFreePath=${POISEUILLE.x.join()}`],
  ],
  [
    'cavity',
    DEVICES,
    cavity,
    'A sliding lid drives a vortex, and heat flows from the cold corner to the warm one.',
  ],
  [
    'oscillating-cavity',
    DEVICES,
    oscillatingCavity,
    'The lid slides to and fro, and the vortex forms and turns round in time.',
  ],
  [
    'thermal-creep',
    DEVICES,
    thermalCreep,
    'The gas creeps towards the warm end of the floor, and rolls over.',
  ],
  [
    'knudsen-pump',
    DEVICES,
    knudsenPump,
    'One stage of a pump without moving parts: warming in the narrow part, cooling in the wide.',
  ],
  ['slit', DEVICES, slit, 'A thin plate parts two vessels, one at twice the pressure of the other.'],
  ['square-duct', DEVICES, squareDuct, 'The flow along a long duct, and its conductance.'],
  ['block', DEVICES, block, 'The bow shock, the drag and the heating of a body in a fast stream.'],
  ['couette', FLOWS, couette, 'Hard spheres sheared between walls, until the flow is steady.'],
  [
    'heat-transfer',
    FLOWS,
    heatTransfer,
    'The temperature jumps at each wall, and the heat flux is reported.',
  ],
  ['argon-plates', FLOWS, argonPlates, 'A millimetre of argon at 10 Pa, typed and read in SI units.'],
  [
    'couette-shakhov',
    FLOWS,
    couetteShakhov,
    'A relaxation model of the same viscosity, to overlay on the full equation.',
  ],
  ['shock-structure', FLOWS, shockStructure, 'The inside of a standing shock, a few mean free paths thick.'],
  [
    'oscillating-plate',
    FLOWS,
    oscillatingPlate,
    'A plate slides to and fro, and probes follow its wave into the gas.',
  ],
  ['shock-tube', FLOWS, shockTube, "At a Knudsen number of 1e-6, the gas follows Euler's equations."],
  [
    'acoustic-wave',
    FLOWS,
    acousticWave,
    'Millions of collisions in a few hundred steps. Open its spectrum to compare.',
  ],
  [
    'mixture-relaxation',
    MIXTURES,
    mixtureRelaxation,
    'A hot, heavy gas and a cold, light one come to one temperature.',
  ],
  [
    'mixture-shock',
    MIXTURES,
    mixtureShock,
    'The light species meets the shock first, and the heavy one lags behind it.',
  ],
  [
    'thermal-diffusion',
    MIXTURES,
    thermalDiffusion,
    'The light species gathers at the hot plate, and the heavy one at the cold.',
  ],
  [
    'table-1',
    TABLES,
    { ...bkw2d, name: 'Table 1: errors against BKW' },
    'Three grids, by the classical method and by the fast one.',
    TABLE_1,
  ],
  ['table-4', TABLES, table4, 'The period and the damping for six lengths of the box.', TABLE_4],
];

export const EXAMPLES: readonly Example[] = ROWS.map(([id, topic, draft, sentence, vary]) => ({
  id,
  topic,
  draft,
  sentence,
  vary,
}));

export const findExample = (id: string): Example | undefined => EXAMPLES.find((example) => example.id === id);
