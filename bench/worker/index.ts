// What the benchmarks run inside Chromium's worker.
export { countOnGpu } from './gpu.ts';
export { timeAgainstOnnx, timeAgainstStockWasm } from './inference.ts';
export { denoiseMinutes, denoisePiece, pauseHalfway } from './recording.ts';
export { timeTogether } from './together.ts';
export { timeAgainstKernel, timeAgainstStockCpu } from './training.ts';
