import { isOnGrid, type ParticleProblem, type Problem } from '../physics/problem';
import type { Approach } from './approach';
import { problemOf } from './assembly';
import { gridApproach } from './grid-approach';
import { particleApproach } from './particle-approach';
import type { ResolvedCase } from './resolved';

export const approachTo = (problem: Problem): Approach =>
  isOnGrid(problem) ? gridApproach(problem) : particleApproach(problem as ParticleProblem);

export const approachOf = (resolved: ResolvedCase, file?: Uint8Array): Approach =>
  approachTo(problemOf(resolved, file));
