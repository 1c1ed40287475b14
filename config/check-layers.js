/** Fails if an import of the source, of types too, goes against the layers or closes a cycle of files or folders. */
import { cruise } from 'dependency-cruiser';
import { readdirSync } from 'node:fs';
import { posix } from 'node:path';

/** Each folder of src-core may import from those before it. */
const LAYERS = [
  'base',
  'runtime',
  'phase-space',
  'physics',
  'diagnostics',
  'solvers',
  'case',
  'results',
  'figures',
  'project',
];

const layerRules = LAYERS.slice(0, -1).map((layer, index) => ({
  name: `${layer} imports a later layer`,
  from: { path: `^src-core/${layer}/` },
  to: { path: `^src-core/(${LAYERS.slice(index + 1).join('|')})/` },
}));

/** A model's module is reached through its table, and not by name. */
const modelRule = {
  name: 'a solver or a diagnostic imports a model',
  from: { path: '^src-core/(diagnostics|solvers)/' },
  to: {
    path: '^src-core/physics/(collisions|boundaries|initial)/',
    pathNot: '/(collisions|context|boundary|initial-condition|by-species|tabulated)[.]ts$',
  },
};

const forbidden = [
  ...layerRules,
  modelRule,
  { name: 'an import cannot be found', from: {}, to: { couldNotResolve: true } },
  {
    name: 'files form a cycle that runs',
    // A component may draw itself.
    from: { path: '(.+)' },
    to: { pathNot: '^$1$', circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
  },
];

/** The tool counts a folder and its subfolders as one, so cycles between all folders are sought here. */
function findFolderCycle(modules) {
  const imports = new Map();
  for (const { source, dependencies } of modules) {
    const folder = posix.dirname(source);
    const others = dependencies
      .map(({ resolved }) => posix.dirname(resolved))
      .filter((other) => other !== folder);
    imports.set(folder, new Set([...(imports.get(folder) ?? []), ...others]));
  }
  const cleared = new Set();
  const search = (folder, trail) => {
    if (trail.includes(folder)) return [...trail.slice(trail.indexOf(folder)), folder];
    if (cleared.has(folder)) return undefined;
    for (const next of imports.get(folder) ?? []) {
      const cycle = search(next, [...trail, folder]);
      if (cycle) return cycle;
    }
    cleared.add(folder);
    return undefined;
  };
  return [...imports.keys()].map((folder) => search(folder, [])).find(Boolean);
}

const { output } = await cruise(['src-core', 'src-main', 'src-renderer'], {
  validate: true,
  ruleSet: { forbidden },
  tsPreCompilationDeps: true,
  includeOnly: '^(src-|[.][.]?/)',
  exclude: 'node_modules',
});
const cycle = findFolderCycle(output.modules);
const faults = [
  ...readdirSync('src-core')
    .filter((name) => ![...LAYERS, 'tsconfig.json'].includes(name))
    .map((name) => `src-core/${name} is in no layer. Move it, or add it to config/check-layers.js.`),
  ...output.summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`),
  ...(cycle ? [`folders form a cycle: ${cycle.join(' → ')}`] : []),
];
console.error(faults.join('\n') || `The layers hold, over ${output.modules.length} files.`);
process.exitCode = faults.length > 0 ? 1 : 0;
