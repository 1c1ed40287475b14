import type { Slowness } from '../../src-core/case/cost';
import { VectorTransform } from '../../src-core/runtime/engines/vector/vector-transform';
import { Arena, createArenaMemory } from '../../src-core/runtime/threads/arena';
import { instructionSets, nativeKernels } from '../native/addon';

/** The seconds of one product at 64² on the machine of docs/performance.md, by its widest and its portable kernels. */
const USUAL_SECONDS: Slowness = { vector: 3.3e-6, scalar: 1.17e-5 };

const [TRIALS, PRODUCTS] = [12, 10];

let measured: Slowness | undefined;

/** Times a few products, in a few milliseconds. The portable kernels stand for all plain code. */
export function slownessOfMachine(): Slowness | undefined {
  if (measured || instructionSets().length === 0) return measured;
  const arena = new Arena(createArenaMemory(1e6));
  const sets = nativeKernels(arena);
  const [vector, scalar] = [sets[0], sets[sets.length - 1]].map((kernels) => {
    const transform = new VectorTransform(kernels, [64, 64], arena);
    const weights = { start: arena.own(16).byteOffset, outerStep: 0, innerStep: 0, blockStep: 0 };
    const addProduct = transform.bindProduct(weights, transform.own());
    let least = Infinity;
    for (let trial = 0; trial < TRIALS; trial++) {
      const start = performance.now();
      for (let product = 0; product < PRODUCTS; product++) addProduct();
      least = Math.min(least, (performance.now() - start) / 1000 / PRODUCTS);
    }
    return least;
  });
  return (measured = { vector: vector / USUAL_SECONDS.vector, scalar: scalar / USUAL_SECONDS.scalar });
}
