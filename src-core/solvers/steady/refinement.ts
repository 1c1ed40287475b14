import { sum } from '../../base/arrays';
import type { Aspect, Choice } from './discretisation';
import { causesOf, worstResult, type Budget } from './error-budget';

const raised = (choice: Choice, aspects: readonly Aspect[]): Choice => ({
  ...choice,
  levels: {
    ...choice.levels,
    ...Object.fromEntries(aspects.map(({ key }) => [key, (choice.levels[key] ?? 0) + 1])),
  },
});

/**
 * Refines each aspect that has a fair part in the worst error, and names those whose errors must then be estimated
 * again. Nothing if the accuracy is met, or out of reach.
 */
export function refinementOf(
  budget: Budget,
  choice: Choice,
  aspects: readonly Aspect[],
  accuracy: number,
  fits: (choice: Choice) => boolean,
): { choice: Choice; estimates: string[] } | undefined {
  const { name, excess } = worstResult(budget, accuracy);
  if (excess <= 1) return undefined;
  const causes = causesOf(budget, name, accuracy).flatMap(({ key, share }) =>
    aspects.filter((aspect) => aspect.key === key).map((aspect) => ({ ...aspect, share })),
  );
  const open = causes.filter((cause) => cause.isAutomatic && fits(raised(choice, [cause])));
  // What cannot be refined makes it pointless to push the rest far below it.
  const stuck = sum(causes.filter((cause) => !open.includes(cause)).map(({ share }) => share));
  const wanted = open.filter(
    ({ share }) => share > Math.max(open[0].share / 2, stuck > 0.9 ? stuck / 3 : 0.05),
  );
  if (wanted.length === 0) return undefined;
  const chosen = fits(raised(choice, wanted)) ? wanted : wanted.slice(0, 1);
  return {
    choice: raised(choice, chosen),
    estimates: aspects
      .filter(({ family }) => chosen.some((aspect) => aspect.family === family))
      .map(({ key }) => key),
  };
}
