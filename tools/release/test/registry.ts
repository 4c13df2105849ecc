import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { vi } from 'vitest';
import { toolbox } from '../../scripts/toolbox.mjs';

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts a verdaccio on the loopback address. It has no uplink at all, and holds only @ws. */
export async function startRegistry(folder) {
  const address = `127.0.0.1:${await freePort()}`;
  const config = {
    storage: path.join(folder, 'storage'),
    auth: { htpasswd: { file: path.join(folder, 'htpasswd') } },
    web: { enable: false },
    uplinks: {},
    packages: { '@ws/*': { access: '$all', publish: '$all' } },
    log: { type: 'stdout', format: 'json', level: 'info' },
  };
  const file = path.join(folder, 'config.yaml');
  fs.writeFileSync(file, JSON.stringify(config));
  const bin = path.join(toolbox('release'), 'verdaccio/bin/verdaccio');
  const server = spawn(process.execPath, [bin, '--config', file, '--listen', address]);
  const exited = once(server, 'exit');
  const stop = () => server.kill() && exited;

  // Its own word that it listens, so that nothing is sent to another program on that port.
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  try {
    await vi.waitUntil(() => log.includes('http address'), 120_000);
  } catch {
    await stop();
    throw new Error(`verdaccio did not start:\n${log}`);
  }
  // npm publishes only with a token, though this registry asks for none.
  const userconfig = path.join(folder, 'npmrc');
  fs.writeFileSync(userconfig, `//${address}/:_authToken=rehearsal\n`);
  return { url: `http://${address}/`, userconfig, stop };
}
