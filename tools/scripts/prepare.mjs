// npm runs this for `npm install git+…`. It builds the command into dist/, which npm then packs.
import fs from 'node:fs';
import path from 'node:path';

const isOurInstall =
  process.env.WAVEBOUND_SETUP || process.env.npm_config_user_agent?.startsWith('pnpm/');

if (!isOurInstall) {
  // The outer install's options would steer ours. `toolEnv` is read on import, so this comes first.
  for (const name of Object.keys(process.env)) {
    if (/^npm_config_(force|global|location|omit|production|package|call|prefix)$/i.test(name)) {
      delete process.env[name];
    }
  }
  const { build, root } = await import('./workspace.mjs');
  const { copyWithDependencies } = await import('./standalone.mjs');

  const modules = path.join(root, 'node_modules');
  const isFromNpm = fs.existsSync(path.join(modules, '.package-lock.json'));
  if (isFromNpm) fs.rmSync(modules, { recursive: true });
  build();

  const dist = path.join(root, 'dist');
  fs.rmSync(dist, { recursive: true, force: true });
  copyWithDependencies(path.join(root, 'apps/cli'), dist);
  fs.writeFileSync(
    path.join(dist, 'wavebound.js'),
    "#!/usr/bin/env node\nimport './node_modules/@ws/cli/dist/index.js';\n",
    { mode: 0o755 },
  );
}
