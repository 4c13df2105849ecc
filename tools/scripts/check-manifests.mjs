// Fails if a public package could not be released on its own. --write mends the peer ranges.
import fs from 'node:fs';
import path from 'node:path';
import { publicPackages, root } from './workspace.mjs';

const packages = publicPackages();
const versions = new Map(packages.map(({ manifest }) => [manifest.name, manifest.version]));

for (const { folder, manifest } of packages) {
  /** @param {string} problem */
  const fail = (problem) => {
    console.error(`${folder}: ${problem}.`);
    process.exitCode = 1;
  };
  const { dependencies = {}, peerDependencies = {} } = manifest;
  if (!fs.existsSync(path.join(root, folder, 'README.md'))) fail('it needs a README.md');
  for (const field of ['description', 'license', 'exports', 'files']) {
    if (!manifest[field]) fail(`package.json needs "${field}"`);
  }
  if ('@ws/core' in dependencies && !manifest.bin) fail('@ws/core must be a peer dependency');

  for (const name of Object.keys({ ...dependencies, ...peerDependencies })) {
    if (!name.startsWith('@ws/')) continue;
    if (!versions.has(name)) fail(`${name} is private: bundle it, as a devDependency`);
    // At 0.x, ^ ends at the next minor release, for which changesets would bump this to 1.0.0.
    if (!(name in peerDependencies) || peerDependencies[name].startsWith('workspace:>=')) continue;
    peerDependencies[name] = `workspace:>=${versions.get(name)}`;
    if (process.argv.includes('--write')) {
      const file = path.join(root, folder, 'package.json');
      fs.writeFileSync(file, `${JSON.stringify(manifest, null, 2)}\n`);
    } else {
      fail(
        `the peer ${name} needs "${peerDependencies[name]}". Run: npm run check:manifests -- --write`,
      );
    }
  }
}
console.log(`Checked the manifests of ${packages.length} packages.`);
