import { importTypeScript } from './bundle.js';

const { runBenchmarks } = await importTypeScript('test/bench/main.ts');
await runBenchmarks(process.argv.slice(2));
