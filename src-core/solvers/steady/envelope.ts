/** The velocity nodes are laid out for a few Maxwellians. These keep them fit for the flow that turns up. */
import { range } from '../../base/arrays';
import type { FluidState } from '../../phase-space/maxwellian';
import { spanOf } from '../../phase-space/velocity-nodes';
import type { Problem } from '../../physics/problem';
import type { Choice, Ladder } from './discretisation';
import { onNodes } from './species-nodes';

/** Thermal speeds, about as many as the nodes reach. */
const REACH = 5.5;

const temperaturesOf = (states: readonly FluidState[]): number[] =>
  states.map(({ temperature }) => temperature);

/** The hottest, the coldest, and those that reach furthest each way. */
function extremesOf(states: readonly FluidState[]): FluidState[] {
  const scores = [1, -1].flatMap((sign) => [
    ({ temperature }: FluidState): number => sign * temperature,
    ...states[0].velocity.map(
      (_, axis) =>
        ({ velocity, temperature }: FluidState): number =>
          sign * velocity[axis] + REACH * Math.sqrt(temperature),
    ),
  ]);
  return [
    ...new Set(
      scores.map((score) => states.reduce((best, state) => (score(state) > score(best) ? state : best))),
    ),
  ];
}

/** Whether nodes for `held` fall short of `flow` by more than some share, in reach or in fineness. */
export function fallsShort(held: readonly FluidState[], flow: readonly FluidState[], share: number): boolean {
  const isNarrow = range(held[0].velocity.length).some((axis) => {
    const [[from, to], [low, high]] = [spanOf(held, axis, REACH), spanOf(flow, axis, (1 - share) * REACH)];
    return low < from || high > to;
  });
  return (
    isNarrow || Math.min(...temperaturesOf(flow)) < (1 - 2 * share) ** 2 * Math.min(...temperaturesOf(held))
  );
}

/** What enters always stays among them, since it keeps its own narrow peak in a hotter gas. */
export const envelopeOf = (ladder: Pick<Ladder, 'states'>, flow: readonly FluidState[]): FluidState[] => [
  ...new Set([...ladder.states, ...extremesOf([...ladder.states, ...flow])]),
];

export const firstChoice = (ladder: Ladder<unknown>, { gas, initial }: Problem): Choice => ({
  levels: {},
  states: envelopeOf(ladder, onNodes(gas, initial.typicalStates)),
});
