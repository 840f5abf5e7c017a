import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { marked } from 'marked';
import { defineConfig, type Plugin } from 'vite';

/** The server sends these copies as they are, so nothing is compressed per request. */
const precompress: Plugin = {
  name: 'precompress',
  writeBundle({ dir = '' }, bundle) {
    for (const name of Object.keys(bundle)) {
      const content = readFileSync(join(dir, name));
      writeFileSync(join(dir, `${name}.gz`), gzipSync(content, { level: 9 }));
      writeFileSync(join(dir, `${name}.br`), brotliCompressSync(content));
    }
  },
};

/** A page of the manual becomes `{ title, html }`. Its pictures go along, and its links to other pages become text. */
const manual: Plugin = {
  name: 'manual',
  transform(markdown, id) {
    if (!id.endsWith('.md')) return null;
    const [heading = '', ...lines] = markdown.split('\n');
    const body = marked.parse(lines.join('\n').replace(/(?<!!)\[([^\]]+)\]\([^)]+\)/g, '$1'), { async: false });
    const parts = body.split(/(?<=<img src=")([^"]+)/);
    const imports = parts.flatMap((file, index) => (index % 2 ? `import picture${index} from './${file}';` : []));
    const html = parts.map((text, index) => (index % 2 ? `picture${index}` : JSON.stringify(text))).join(' + ');
    const code = `${imports.join('\n')}\nexport default { title: ${JSON.stringify(heading.slice(2))}, html: ${html} };`;
    return { code, moduleType: 'js' };
  },
};

const here = (file: string): string => fileURLToPath(new URL(file, import.meta.url));
const WORKER = 'service-worker';

export default defineConfig({
  root: here('.'),
  base: './',
  logLevel: 'warn',
  plugins: [manual, precompress],
  build: {
    outDir: '../../dist/web',
    emptyOutDir: true,
    // Inlined assets would be data: URLs, which the content security policy refuses.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rollupOptions: {
      input: { index: here('index.html'), [WORKER]: here(`${WORKER}.ts`) },
      // A browser looks for a new worker at the old address, so its name carries no hash.
      output: { entryFileNames: ({ name }) => (name === WORKER ? '[name].js' : 'assets/[name]-[hash].js') },
    },
  },
});
