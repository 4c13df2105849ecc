// Writes every library's declarations into its dist/. One compiler run serves all packages,
// which is several times faster than one run for each.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root } from './workspace.mjs';

const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
const { options, fileNames } = ts.parseJsonConfigFileContent(
  { ...config, include: ['packages/*/src'] },
  ts.sys,
  root,
  { noEmit: false, declaration: true, emitDeclarationOnly: true, noCheck: true },
);

const { diagnostics } = ts.createProgram(fileNames, options).emit(undefined, (file, text) => {
  const [group = '', name = '', , ...inner] = path.relative(root, file).split(path.sep);
  const target = path.join(root, group, name, 'dist', ...inner);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, text);
});
for (const { file, messageText } of diagnostics) {
  console.error(`${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  process.exitCode = 1;
}
