// Fails if a source file breaks the direction of imports.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { brokenImportRule } from './import-rules.mjs';
import { filesBelow, packageFolders, root } from './workspace.mjs';

const sources = packageFolders()
  .flatMap((folder) => filesBelow(`${folder}/src`))
  .filter((file) => file.endsWith('.ts'));

for (const file of sources) {
  const { importedFiles } = ts.preProcessFile(fs.readFileSync(path.join(root, file), 'utf8'));
  for (const { fileName: specifier } of importedFiles) {
    const rule = brokenImportRule(file, specifier);
    if (!rule) continue;
    console.error(`${file} imports "${specifier}", but ${rule}.`);
    process.exitCode = 1;
  }
}
console.log(`Checked the imports of ${sources.length} files.`);
