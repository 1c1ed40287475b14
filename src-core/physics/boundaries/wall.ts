import { number, optional, vector } from '../../base/schema/fields';
import type { FluidState } from '../../phase-space/maxwellian';
import { fluidStateOf, temperatureField } from '../gases/state';
import {
  axisAcross,
  defineBoundary,
  fluxThrough,
  forEachIncoming,
  type Face,
  type FillIncoming,
} from './boundary';

/** Maxwell's condition: f = (1 − α) f(mirrored) + α ρ M, with the ρ at which no mass crosses. */
function maxwellReflection(face: Face, state: FluidState, accommodation: number): FillIncoming {
  const emitted = face.maxwellian(state);
  const [emittedFlux, specular] = [fluxThrough(face, emitted, 1), 1 - accommodation];
  return (values, outgoingFlux) => {
    const diffuse = (accommodation * outgoingFlux) / emittedFlux;
    forEachIncoming(face, (start, end, mirror) => {
      for (let point = start; point < end; point++)
        values[point] = diffuse * emitted[point] + specular * values[point + mirror];
    });
  };
}

export const wall = defineBoundary({
  type: 'wall',
  label: 'Wall',
  position: 1,
  fields: {
    temperature: temperatureField,
    velocity: optional(
      vector({ label: 'Velocity', symbol: 'u', help: 'A wall slides in its own plane.', unit: 'm/s' }),
    ),
    accommodation: optional(
      number(
        {
          label: 'Accommodation',
          symbol: 'α',
          forAll: 'all species',
          help: '1, the default, is diffuse; 0 is a mirror.',
        },
        { least: 0, most: 1 },
      ),
    ),
  },
  faults({ velocity }, side) {
    const demand = axisAcross(side) === 0 ? 'start with 0' : 'have 0 as its second number';
    return velocity?.[axisAcross(side)]
      ? [{ key: 'velocity', message: `must ${demand}, since a wall slides only in its own plane.` }]
      : [];
  },
  create({ temperature, velocity, accommodation = 1 }, side, scales) {
    const state = fluidStateOf({ density: 1, velocity, temperature }, scales);
    return {
      side,
      isWall: true,
      state,
      specular: 1 - accommodation,
      diffuse: accommodation,
      attach: (face) => maxwellReflection(face, state, accommodation),
    };
  },
});
