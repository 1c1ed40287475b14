/** The hidden page in which a GPU run lives: the same core as in the background process, on one thread. */
import { GPU } from 'gpu.js';
import { gpuBatchSize } from '../../src-core/case/engine-choice';
import { SolverService, type Solve } from '../../src-core/project/service/solver-service';
import { leadRun } from '../../src-core/results/solve';
import { createGpuEngine } from '../../src-core/runtime/engines/gpu/gpu-engine';
import {
  createVectorEngine,
  wasmImports,
  wasmKernels,
} from '../../src-core/runtime/engines/vector/vector-engine';
import { Arena, createArenaMemory } from '../../src-core/runtime/threads/arena';
import type { GpuBridge } from '../../src-main/desktop/channels';

const { solver } = window as unknown as { solver: GpuBridge };

function openContext(): WebGL2RenderingContext | undefined {
  const canvas = document.createElement('canvas');
  document.body.replaceChildren(canvas);
  const context = canvas.getContext('webgl2', {
    alpha: false,
    depth: false,
    antialias: false,
    powerPreference: 'high-performance',
  });
  return context?.getExtension('EXT_color_buffer_float') ? context : undefined;
}

function adapterName(): string {
  const context = openContext();
  const names = context?.getExtension('WEBGL_debug_renderer_info');
  return context && names ? String(context.getParameter(names.UNMASKED_RENDERER_WEBGL)) : '';
}

const solve: Solve = async (plan, listener, from) => {
  const context = openContext();
  if (!context) throw new Error('This machine has no WebGL 2 with float textures. Choose another engine.');
  const gpu = new GPU({ mode: 'webgl2', canvas: context.canvas, context });
  const arena = new Arena(createArenaMemory(plan.cost.arenaBytes));
  const { instance } = await WebAssembly.instantiate(await solver.kernels(), wasmImports(arena));
  const processor = createVectorEngine([wasmKernels(instance)], arena);
  const message = 'The graphics context was lost, so the run carried on with wasm on the processor.';
  const device = { gpu, isLost: (): boolean => context.isContextLost() };
  const engine = createGpuEngine(device, processor, arena, gpuBatchSize(plan.case), () =>
    plan.warnings.push({ code: 'gpu-lost', message }),
  );
  try {
    return await leadRun(plan, { engine, arena }, listener, from);
  } finally {
    // This frees every texture at once.
    context.getExtension('WEBGL_lose_context')?.loseContext();
  }
};

const service = new SolverService(solve, solver.report, () => new Promise((resolve) => setTimeout(resolve)));
solver.ready(adapterName(), (request) => service.handle(request));
