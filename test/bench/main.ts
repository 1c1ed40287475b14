import { cpus } from 'node:os';
import { ROUNDS } from './measure';
import { memory, tenfold } from './memory';
import { operator, tables } from './operator';
import { window } from './window';
import { couette, growth, particles, transport } from './methods';
import { estimates } from './estimates';
import { classical, multirate, serial } from './shortcuts';
import { devices, steady } from './steady';
import { mixtures } from './mixtures';
import { projects } from './projects';

const PARTS = {
  operator,
  multirate,
  serial,
  classical,
  estimates,
  tables,
  growth,
  transport,
  particles,
  couette,
  steady,
  devices,
  mixtures,
  memory,
  tenfold,
  window,
  projects,
};

export async function runBenchmarks(names) {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown)
    return console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  console.log(
    `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}. Medians of up to ${ROUNDS} rounds, with their range.`,
  );
  for (const name of names.length > 0 ? names : Object.keys(PARTS)) {
    console.log(`\n${name}`);
    await PARTS[name]();
  }
}
