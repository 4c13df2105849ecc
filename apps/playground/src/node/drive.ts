/** The built page in Chromium, for the tests and the benchmark. */
import fs from 'node:fs';
import path from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { preview } from 'vite';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** $CHROMIUM, or else the browser on the PATH. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.CHROMIUM ?? candidates.find((file) => fs.existsSync(file));
}

/**
 * Serves the page on loopback, below a subpath, and starts a browser.
 * @param root the folder that holds dist/.
 */
export async function launch(root: string) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium was found. Install it, or set CHROMIUM.');
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
  const server = await preview({
    ...{ root, configFile: false, base: '/some/where/', logLevel: 'silent', appType: 'mpa' },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return {
    browser,
    url: server.resolvedUrls!.local[0]!,
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

/** Waits until the newest edit is solved or refused. */
export const settled = (page: Page) => page.waitForSelector('#results[aria-busy=false]');
