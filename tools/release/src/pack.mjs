// Writes a tarball of each public package into a folder.
import { packAll } from './tarballs.mjs';

const [destination] = process.argv.slice(2);
if (!destination) {
  console.error('Name a folder: npm run release:pack -- DIR');
  process.exit(2);
}
for (const { file } of packAll(destination)) console.log(file);
