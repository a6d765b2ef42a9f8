// Builds dist/: the library with its types (tsc), and the command as a bundle (esbuild).
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { buildKernels } from './build-kernels.js';
import { buildReport } from './build-report.js';

rmSync('dist', { recursive: true, force: true });
await buildKernels();
await buildReport();
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });

// Unbundled, the dependencies are thousands of small files, and every run and thread would pay to
// load them.
const options = {
  outdir: 'dist/bin',
  bundle: true,
  minifyWhitespace: true,
  minifySyntax: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: ['@duckdb/node-bindings', 'bullmq', 'ioredis', 'node-cron', 'piscina'],
  banner: {
    js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
  },
  logLevel: 'warning',
};

await build({ ...options, entryPoints: ['pipelines/cli.ts'], splitting: true });
await build({ ...options, entryPoints: ['pipelines/executors/thread.ts'] });
chmodSync('dist/bin/cli.js', 0o755);
