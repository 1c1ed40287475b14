import type { GPU } from 'gpu.js';
import { product, sum } from '../../../base/arrays';
import type { Arena } from '../../threads/arena';
import type { BatchOperator, Engine } from '../engine';
import { DeviceSum } from './device-sum';
import { WIDTH } from './kernel-sources';

export interface Device {
  gpu: GPU;
  isLost(): boolean;
}

/**
 * Collisions on the graphics adapter, and all else on `processor`. That also gives Q(M) once in double precision,
 * and takes over if the device is lost.
 */
export function createGpuEngine(
  device: Device,
  processor: Engine,
  arena: Arena,
  batchSize: number,
  onLoss: () => void,
): Engine {
  return {
    ...processor,
    batchSize,
    createProductSum(products, share, centre): BatchOperator {
      const count = product(products.points);
      const fallback = processor.createProductSum({ ...products, precision: 'double' }, share, centre);
      const [equilibrium, residue] = [arena.own(count), arena.own(count)];
      centre(equilibrium);
      fallback([equilibrium], [residue]);
      // Single precision has a narrow range too, so f is scaled to a peak of 1.
      const peak = equilibrium.reduce((most, value) => Math.max(most, value), 0);
      const [mass, scale] = [sum(equilibrium), products.scale * peak * peak];
      let onDevice: DeviceSum | undefined;
      let lost = false;

      const evaluate: BatchOperator = (sources, targets) => {
        onDevice ??= new DeviceSum(
          device.gpu,
          products,
          equilibrium.map((value) => value / peak),
          batchSize,
        );
        const { departures } = onDevice;
        sources.forEach((f, cell) => {
          for (let point = 0; point < count; point++)
            departures[cell * count + point] = (f[point] - equilibrium[point]) / peak;
        });
        const rows = onDevice.evaluate();
        sources.forEach((_, cell) => {
          const rate = targets[cell];
          let gained = 0;
          for (let point = 0, at = cell * count; point < count; point++, at++)
            gained += rate[point] = scale * rows[Math.floor(at / WIDTH)][at % WIDTH];
          processor.combine(rate, 1, rate, 1, residue, -gained / mass, equilibrium);
        });
      };

      return (sources, targets): void => {
        if (!lost) {
          try {
            evaluate(sources, targets);
          } catch (error) {
            if (!device.isLost()) throw error;
          }
          // A lost context gives zeros and no error.
          lost = device.isLost();
          if (lost) onLoss();
        }
        if (lost) fallback(sources, targets);
      };
    },
  };
}
