// Bundles the report's browser code and styles into dist/page.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/**
 * Every report carries a copy of the libraries, so it carries their licences too: each distinct
 * text once.
 */
function licences(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );

  const texts = [...folders].flatMap((folder) =>
    readdirSync(folder)
      .filter((file) => /^licen[cs]e/i.test(file))
      .map((file) => readFileSync(`${folder}/${file}`, 'utf8')),
  );

  return `/* Includes Observable Plot, D3, stdlib and their dependencies.\n\n${[...new Set(texts)].join('\n').replaceAll('*/', '')}*/`;
}

async function bundle(entry) {
  const options = {
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: 'es2022',
    legalComments: 'none',
  };

  const { outputFiles, metafile } = await build({ entryPoints: [entry], ...options });
  const used = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, input]) => input.bytesInOutput > 0,
  );

  return { text: outputFiles[0].text, inputs: used.map(([path]) => path) };
}

export async function buildReport() {
  const script = await bundle('src/reports/page/main.ts');
  const style = await bundle('src/reports/page/report.css');
  mkdirSync('dist/page', { recursive: true });

  writeFileSync('dist/page/report.js', script.text + licences(script.inputs));
  writeFileSync('dist/page/report.css', style.text);
}
