import fs from 'node:fs';
import { expect, test } from 'vitest';
import { toFragment } from '../src/link.js';
import { settled } from '../src/node/drive.js';
import {
  choose,
  cli,
  compare,
  control,
  download,
  example,
  expectNumbersOf,
  MARKUP,
  open,
  page,
  press,
  SOD,
  site,
  state,
  text,
  type,
  until,
} from './browser.js';

const DENSE_GAS = 'Dense gas: an expansive shock';
const IN_T = {
  closure: {
    hydro: { model: 'formula', pressure: 'rho*T', energy: 'cv*T', constants: { cv: 2.5 } },
  },
  left: { rho: 1, u: 0, T: 1 },
  right: { rho: 0.125, u: 0, T: 0.8 },
};
const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
const marks = () => page.locator('mark').allTextContents();
const saved = async () => JSON.parse(fs.readFileSync(await download('Case file'), 'utf8'));

async function keys(typed) {
  await page.keyboard.type(typed);
  await settled(page);
}

test('the dense gas has an expansive shock, drawn in the (v, p) plane', async () => {
  await open();
  await choose('Start from', DENSE_GAS);
  expect(await text('words')).toBe('Left: an expansive shock. Right: a compressive fan.');
  expect(await text('figure')).toMatch(/Rayleigh line.*nonconvex, G < 0/);
  expect(await text('figure')).not.toContain('a²');
  expect(await control('left state is given by').locator(':enabled').allTextContents()).toEqual([
    'p',
    'e',
  ]);
  await control('hydro constant a slider').press('Home');
  await settled(page);
  expect(await text('pattern')).toBe('Left wave R, right wave S');
});

test('a statement is typed key by key, and comes back whole from the URL and the files', async () => {
  await open(toFragment(SOD));
  await choose('hydro model', 'formula');
  await press('Add a term to hydro');
  await keys('free');
  await page.keyboard.press('Tab');
  await page.keyboard.press('ControlOrMeta+a');
  await keys('v - b');
  expect([await focused(), await marks()]).toEqual(['hydro term free', ['b']]);
  await press('Make b a constant');
  await keys('0.25');
  expect(await focused()).toBe('hydro constant b');
  await control('hydro pressure').clear();
  await page.keyboard.type('(gamma - 1)\n*e/free', { delay: 20 });
  expect(await focused()).toBe('hydro pressure');
  await type('hydro upper end of rho', '1/b');
  await type('hydro lower end of e', '0');

  const file = await download('Case file');
  const written = JSON.parse(fs.readFileSync(file, 'utf8'));
  expect(written.closure.hydro).toEqual({
    model: 'formula',
    pressure: '(gamma - 1)\n*e/free',
    where: { free: 'v - b' },
    constants: { gamma: 1.4, b: 0.25 },
    domain: { rho: [null, '1/b'], e: [0, null] },
  });
  const values = () =>
    page.$$eval('#controls :is(input, textarea, select)', (all) => all.map((one) => one.value));
  const before = await values();
  await page.waitForURL(site.url + toFragment(written));
  await open(toFragment(written));
  expect(await values()).toEqual(before);
  await expectNumbersOf(compare(file));
  expect(fs.readFileSync(await download('C header'), 'utf8')).toBe(
    cli('export', file, '--lang', 'c'),
  );
});

test.each([1280, 360])('a mistake is marked where it stands, at %i px', async (width) => {
  await open(toFragment(IN_T), width);
  if (width < 760) await page.getByText('Closure', { exact: true }).click();
  const figure = await page.locator('#figure').innerHTML();
  const formula = `${'cv*T/9 + '.repeat(8)}cv*Temp + 1`;
  await type('hydro energy', formula);
  expect([await marks(), await state()]).toEqual([['Temp'], 'stale']);
  expect(await page.locator('.fault:visible').textContent()).toMatch(/^unknown name "Temp"/);
  expect(await control('hydro energy').getAttribute('aria-invalid')).toBe('true');
  expect(await page.locator('#figure').innerHTML()).toBe(figure);

  // A click on the mark puts the caret into that word of the field, on a line after the first.
  await control('hydro energy').scrollIntoViewIfNeeded();
  const [mark, field] = [
    await page.locator('mark').boundingBox(),
    await control('hydro energy').boundingBox(),
  ];
  expect(mark.y - field.y).toBeGreaterThan(mark.height);
  await page.mouse.click(mark.x + mark.width / 2, mark.y + mark.height / 2);
  const caret = await control('hydro energy').evaluate((input) => input.selectionStart);
  expect(caret).toBe(formula.indexOf('Temp') + 2);

  await type('hydro energy', '1.5*T');
  expect([await marks(), await text('error')]).toEqual([[], '']);
  expect(await text('star')).toMatch(/p\*\s=\s0\.29394/);
});

test('a mistake is marked in its own part, and markup in it stays text', async () => {
  await open(toFragment(IN_T));
  await control('A second material on the right').check();
  await press('Add a right barotropic part');
  await choose('right barotropic 1 model', 'formula');
  await type('right barotropic 1 pressure', 'rho*T');
  const invalid = () =>
    page.$$eval('[aria-invalid=true]', (all) => all.map((one) => one.ariaLabel));
  expect(await invalid()).toEqual(['right barotropic 1 pressure']);
  await type('right barotropic 1 pressure', '');
  await type('right barotropic 1 energy', 'rho/10');
  expect(await state()).toBe('current');

  await type('left hydro pressure', MARKUP);
  expect(await text('error')).toMatch(/pressure, column 1: .*\n {2}<img src.*\n {2}\^$/);
  await type('Name of left hydro constant cv', MARKUP);
  expect(await text('error')).toMatch(/"<img src.*must be a name/);
  expect(await page.locator('body img, body script').count()).toBe(0);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test('a change of form loses nothing, and a state may be given by T where the law has one', async () => {
  await open(toFragment(IN_T));
  await until('star', /p\*\s=\s0\.30313/);
  await choose('hydro form', 'pressure');
  expect(await control('right p').inputValue()).toBe('0.1');
  expect(await page.locator('#right-T').isDisabled()).toBe(true);
  await choose('hydro form', 'helmholtz');
  await choose('right state is given by', 'T');
  expect(Number(await control('right T').inputValue())).toBeCloseTo(0.8, 12);
  expect(await text('star')).toMatch(/p\*\s=\s0\.30313/);
  await choose('hydro form', 'energy');
  expect((await saved()).closure.hydro).toEqual(IN_T.closure.hydro);
});

test('a constant is renamed and removed, and never overwrites another', async () => {
  await open(toFragment(IN_T));
  await press('Add a constant to hydro');
  await keys('cv');
  expect(await page.locator('.fault:visible').textContent()).toMatch(/"cv" already/);
  await keys('2');
  expect((await saved()).closure.hydro.constants).toEqual({ cv: 2.5, cv2: 1 });
  await type('hydro constant cv2', 'x');
  expect(await control('hydro constant cv2').getAttribute('aria-invalid')).toBe('true');
  await press('Remove hydro constant cv2');
  expect((await saved()).closure.hydro).toEqual(IN_T.closure.hydro);
});

test('a model that the states do not suit replaces them, and says so', async () => {
  await open();
  await choose('barotropic 1 model', 'jwl');
  expect(await text('notice')).toMatch(/states did not suit/);
  expect(String((await saved()).left.rho)).toBe(await control('left rho').inputValue());
  await expectNumbersOf(compare(await download('Case file')));
});

test('a closure becomes a barotropic fluid, and a gas again', async () => {
  await open(toFragment(SOD));
  await choose('hydro model', '');
  expect(await control('barotropic 1 pressure').inputValue()).toBe('a^2*rho');
  expect(await page.getByLabel(/state is given by|^Remove barotropic 1$/).count()).toBe(0);
  await expectNumbersOf(compare(example('isothermal.yaml')));
  await choose('hydro model', 'nasg');
  expect((await saved()).right).toEqual({ rho: 0.125, u: 0, ph: 0.13 });
});
