/** The charts of a run's fields, its walls and its f. */
import { meshOf } from '../../case/resolved';
import { withUnit } from '../../case/units';
import { vectorColumns } from '../../diagnostics/columns';
import { speciesColumns } from '../../diagnostics/species-fields';
import { leadingField } from '../../figures/leading-field';
import type { ProjectRun } from '../model';
import { cardOf, type Card } from './card';
import { concentrationChoices } from './species-choices';

const concentrationCards = (run: ProjectRun): Card[] =>
  concentrationChoices(run.case)
    .slice(0, 1)
    .map(({ changes }) => cardOf('concentration', 'Concentration', run, { source: 'profiles', ...changes }));

/** Along a line, the species share each chart. */
function speciesProfileCards(run: ProjectRun): Card[] {
  const of = (id: string, title: string, field: string, symbol?: string): Card =>
    cardOf(id, title, run, {
      source: 'profiles',
      y: [...speciesColumns(run.case, [field]), ...(symbol ? [field] : [])].join(', '),
      looks: symbol ? { [`${run.id} ${field}`]: { label: `$${symbol}$, mixture`, style: 'dashed' } } : {},
    });
  const axis = leadingField(run.case) === 'velocity_y' ? 'y' : 'x';
  return [
    of('density', 'Number density', 'number'),
    of('velocity', 'Velocity', `velocity_${axis}`, `u_${axis}`),
    of('temperature', 'Temperature', 'temperature', 'T'),
  ];
}

/** The card `field`, and `history`, show what the user chooses. */
export function profileCards(run: ProjectRun, columns: readonly string[]): Card[] {
  const isLine = meshOf(run.case).dimensions === 1;
  const of = (id: string, title: string, names: string[]): Card =>
    cardOf(id, title, run, {
      source: 'profiles',
      ...(isLine ? { y: names.join(', ') } : { value: names[0] }),
    });
  const speed = cardOf('velocity', 'Velocity', run, {
    source: 'profiles',
    value: 'sqrt(velocity_x^2 + velocity_y^2)',
    colours: { label: withUnit('speed $|u|$', 'velocity', run.case) },
  });
  speed.description.panels[0].layers.push({
    id: 'layer-2',
    source: 'profiles',
    items: [run.id],
    draw: 'arrows',
  });
  speed.description.panels[0].legend = 'none';
  const ofWhole = [
    of('density', 'Density', ['density']),
    isLine ? of('velocity', 'Velocity', vectorColumns('velocity', 2)) : speed,
    of(
      'temperature',
      'Temperature',
      columns.filter((name) => name.startsWith('temperature') && !name.endsWith('_error')),
    ),
  ];
  return [
    ...(run.case.time && isLine ? [cardOf('history', 'History in x and t', run, { source: 'history' })] : []),
    ...concentrationCards(run),
    ...(isLine && run.case.gas.mixture ? speciesProfileCards(run) : ofWhole),
    of('field', 'Field', [run.case.space?.gradient ? 'heat_flux_y' : 'heat_flux_x']),
  ];
}

/** Of a flow among walls: the field that leads comes first, with the streamlines. */
export function deviceCards(run: ProjectRun): Card[] {
  const isDuct = run.case.space?.gradient !== undefined;
  const of = (id: string, title: string, value: string, hasStreamlines = false): Card => {
    const card = cardOf(id, title, run, { source: 'profiles', value });
    if (hasStreamlines)
      card.description.panels[0].layers.push({
        id: 'layer-2',
        source: 'profiles',
        items: [run.id],
        draw: 'streamlines',
      });
    return card;
  };
  if (isDuct)
    return [of('velocity', 'Velocity along the duct', 'velocity_z'), of('field', 'Field', 'heat_flux_z')];
  const isThermal = leadingField(run.case) === 'temperature';
  const pair = [
    of('velocity', 'Velocity', 'speed', true),
    of('temperature', 'Temperature', 'temperature', isThermal),
  ];
  return [
    ...(isThermal ? pair.reverse() : pair),
    ...concentrationCards(run),
    of('density', 'Density', 'density'),
    of('field', 'Field', 'pressure'),
  ];
}

export const wallCard = (run: ProjectRun): Card =>
  cardOf('walls', 'Along the walls', run, { source: 'walls' });

export const distributionCard = (run: ProjectRun): Card =>
  cardOf('distribution', 'f', run, {
    source: 'distribution',
    // Lines can show all species at once.
    view: run.case.gas.mixture ? 'vx' : 'vx-vy',
  });
