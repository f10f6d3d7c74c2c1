// The last step of the build: what the page needs beside its compiled modules.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';

const LICENCES = { preact: '../LICENSE', 'idb-keyval': '../LICENCE' };

for (const [name, path] of Object.entries(LICENCES)) {
  const library = new URL(import.meta.resolve(name));
  const licence = readFileSync(new URL(path, library), 'utf8');
  const code = readFileSync(library, 'utf8').replace(/\/\/# sourceMappingURL=.*/, '');
  writeFileSync(`dist/explore/${name}.js`, `/*\n${name}\n\n${licence}*/\n${code}`);
}
cpSync('src/explore/static', 'dist/explore', { recursive: true });
