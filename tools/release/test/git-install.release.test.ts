import { beforeAll } from 'vitest';
import { testInstallation } from './installation.js';
import { asProject, asRepository, run, temporaryFolders } from './support.js';

const emptyFolder = temporaryFolders();
let project: string;

beforeAll(async () => {
  const repository = await asRepository(emptyFolder('repository'));
  project = asProject(emptyFolder('project'));
  await run(project, ['npm', 'install', `git+file://${repository}`]);
});

testInstallation(() => project, 'hydro');
