import type { Model } from '../../base/schema/model-table';
import { isHomogeneous, type GridProblem } from '../../physics/problem';
import type { Workspace } from '../../runtime/workspace';
import type { Equation, Stepper } from './equation';

/** The speeds of a problem, from which a scheme chooses its step. */
export interface TimeScales {
  duration: number;
  /** The most cells that a particle crosses in unit time; 0 where nothing flows. */
  crossingRate: number;
  /** A bound on the rate of any relaxation. */
  fastestFrequency: number;
  /** The mean collision frequency, where that is greatest. */
  meanFrequency: number;
  /** The shortest relaxation that must be followed accurately; infinite if there is none. */
  relaxationTime: number;
}

export interface StepLimits {
  /** The step that is taken when none is given. */
  automatic: number;
  /** Longer steps leave an error that shows on a chart. */
  accurate: number;
  /** Longer steps make the fastest modes grow. */
  stable: number;
  /** Whether the collisions force far shorter steps than the flow needs. */
  stiff?: boolean;
}

/** Courant numbers: the one that is chosen, and the one past which the fastest particles skip cells. */
export const COURANT = { automatic: 0.7, stable: 0.95 };

/** The step that the flow needs, whatever the collisions do. */
export const flowStep = ({ crossingRate, duration }: TimeScales): number =>
  Math.min(COURANT.automatic / crossingRate, duration / 20);

export interface TimeScheme<Type extends string = string> extends Model<Type> {
  order: number;
  /** Whether its step may be far longer than the collision time. */
  isStiff: boolean;
  /** Whether it needs a `CellEquation`, even without space. */
  takesWholeCells: boolean;
  /** The cost of a step: evaluations of the rate, its own seconds for each of those and each velocity, and copies of f: in memory, and in a checkpoint. */
  cost: { evaluations: number; secondsPerPoint: number; registers: number; saved: number };
  /** The evaluations of Q in a run, if those are fewer than the evaluations of the rate. */
  collisionCount?(scales: TimeScales, timeStep: number, tolerance?: number): number;
  /** The steps that it adds of its own, by dividing the first ones. */
  startingSteps?(scales: TimeScales, timeStep: number): number;
  /** Whether it is the one to take when the case leaves both the scheme and the step open. */
  isPreferred?(scales: TimeScales): boolean;
  stepLimits(scales: TimeScales): StepLimits;
  create(equation: Equation, problem: GridProblem, workspace: Workspace, tolerance?: number): Stepper;
}

/** Whether threads take whole cells. Otherwise they share the terms of Q in the one cell. */
export const splitsCells = (problem: GridProblem, scheme: TimeScheme): boolean =>
  !isHomogeneous(problem) || scheme.takesWholeCells;
