import type { Draft } from '../base/paths';
import { listOf } from '../base/spelling';
import { differencesBetween, PRESENT, type Difference } from '../case/differences';
import { describeKey } from '../case/wording';
import type { Project } from './model';
import { caseName } from './names';
import type { StudyPoint } from './studies/manifest';

const MOST_NAMED = 3;
const LONGEST_VALUE = 30;

const SUBSCRIPTS = '₀₁₂₃₄₅₆₇₈₉';

/** Such as "T₂" for the second state, or "T left". */
function symbolOf(draft: Draft, key: string): string | undefined {
  const { name, symbol } = describeKey(draft, key);
  const [, side, count = ''] = /of the (left|right) |of \w+ (\d+)$/.exec(name) ?? [];
  return (
    symbol && symbol + (side ? ` ${side}` : [...count].map((digit) => SUBSCRIPTS[Number(digit)]).join(''))
  );
}

function phraseOf({ key, name, second, isRemoved }: Difference, symbol?: string): string {
  if (second === undefined) return `${isRemoved ? 'without' : 'default'} ${name}`;
  if (['units', 'steady', 'method.type', 'gas.species', 'gas.mixture'].includes(key)) return second;
  if (second === PRESENT) return `with ${name}`;
  return second.length > LONGEST_VALUE ? `other ${name}` : `${symbol ?? name} = ${second}`;
}

/** A value that went is mostly one that another replaced, and then goes unsaid. Several go by their symbols. */
function phrasesFor(base: Draft, draft: Draft): string[] {
  const all = differencesBetween(base, draft);
  const given = all.filter(({ second, isRemoved }) => second !== undefined || isRemoved);
  return (given.length > 0 ? given : all).map((difference) =>
    phraseOf(difference, given.length > 1 ? symbolOf(draft, difference.key) : undefined),
  );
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

/** The case's name, and for a later sweep also what it varies: "Couette flow, over length". */
export function sweepName({ studies }: Project, draft: Draft, [{ changes }]: readonly StudyPoint[]): string {
  const stem = caseName(draft);
  const varied = Object.keys(changes).map((key) => describeKey(draft, key).name);
  return studies.some(({ name }) => name === stem) ? `${stem}, over ${listOf(varied, 'and')}` : stem;
}
