// Compiles each assembly/NAME.ts (AssemblyScript) to WebAssembly, as the module
// src/generated/NAME.ts. The bytes are embedded so that the model code needs no file access.
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';

async function compile(source) {
  const { default: asc } = await import('assemblyscript/asc');

  const options = {
    enable: ['simd'],
    runtime: 'stub',
    use: ['abort='],
    optimizeLevel: 3,
    noAssert: true,
  };

  const { error, stderr, binary } = await asc.compileString(readFileSync(source, 'utf8'), options);
  if (error) throw new Error(`${source}:\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

export async function buildKernels() {
  mkdirSync('src/generated', { recursive: true });
  for (const name of readdirSync('assembly').filter((file) => file.endsWith('.ts'))) {
    const source = `assembly/${name}`;
    const target = `src/generated/${name}`;
    if (existsSync(target) && statSync(target).mtimeMs > statSync(source).mtimeMs) continue;

    writeFileSync(
      target,
      `// Generated from ${source}.\nexport const wasmBase64: string = '${await compile(source)}';\n`,
    );
  }
}
