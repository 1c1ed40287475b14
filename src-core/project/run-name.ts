import type { Draft } from '../base/paths';
import { differencesBetween, type Difference } from '../case/differences';
import type { Project } from './model';
import { caseName } from './names';

const MOST_NAMED = 2;
const LONGEST_VALUE = 30;

function phraseOf({ key, name, second, isRemoved }: Difference): string {
  if (second === undefined) return `${isRemoved ? 'without' : 'default'} ${name}`;
  if (key === 'units' || key === 'steady' || key === 'method.type' || key === 'gas.species') return second;
  if (second === 'present') return `with ${name}`;
  return second.length > LONGEST_VALUE ? `other ${name}` : `${name} = ${second}`;
}

/** A value that went is mostly one that another replaced, so those that are given come first. */
function phrasesFor(base: Draft, draft: Draft): string[] {
  const all = differencesBetween(base, draft);
  const given = all.filter(({ second, isRemoved }) => second !== undefined || isRemoved);
  return (given.length > 0 ? given : all).map(phraseOf);
}

/** The case's name, and from its second run on also how it differs from the first: "Couette flow, pressure = 20 Pa". */
export function runName({ runs, studies }: Project, caseId: string, draft: Draft): string {
  const studied = new Set(studies.flatMap(({ points }) => points.map(({ runId }) => runId)));
  const lone = runs.filter(({ id }) => !studied.has(id));
  const stem = caseName(draft);
  const namesakes = lone.filter(({ startedFrom }) => startedFrom && caseName(startedFrom) === stem);
  const base = namesakes.find((run) => run.caseId === caseId)?.startedFrom;
  const phrases = base ? phrasesFor(base, draft) : [];
  const rivalOf = (name: string): (typeof lone)[number] | undefined => lone.find((run) => run.name === name);
  const name =
    [stem, ...phrases.slice(0, MOST_NAMED)].join(', ') + (phrases.length > MOST_NAMED ? ', …' : '');
  const rival = rivalOf(name);
  if (!rival) return name;
  const [mark = 'again'] = rival.startedFrom ? phrasesFor(rival.startedFrom, draft) : [];
  let candidate = `${name}, ${mark}`;
  for (let count = 2; rivalOf(candidate); count++) candidate = `${name}, ${mark}, run ${count}`;
  return candidate;
}
