import { profileFigure } from '@ws/plot';
import { renderPng, renderSvg } from '@ws/plot/node';
import { describe, expect, it } from 'vitest';
import { rangeOf, ticksOf } from '../src/axis.js';
import { thin } from '../src/thin.js';

const step = { label: 'exact', x: [-1, 0, 0, 1], rho: [1, 1, 0.125, 0.125] };
const draw = (profiles, options = {}) =>
  renderSvg((own) => profileFigure({ fields: ['rho'], ...profiles }, { ...own, ...options }));
const cells = Float64Array.from({ length: 50_000 }, (_, i) => i / 25_000 - 1);

describe('profileFigure', () => {
  it('draws a jump as a vertical line', () => {
    const [, path] = draw({ series: [step] }).match(/aria-label="line".*?<path d="M(.*?)"/);
    const [, top, bottom] = path.split('L').map((point) => point.split(',').map(Number));
    expect(top[0]).toBe(bottom[0]);
    expect(bottom[1] - top[1]).toBeGreaterThan(100);
  });

  it('stays small for many cells', () => {
    const scheme = { label: 'scheme', x: cells, rho: cells.map((x) => Math.sin(9 * x)) };
    const svg = draw({ series: [step, scheme], zoom: [0, 0.1] });
    expect(svg.length).toBeLessThan(50_000);
    expect(svg).toContain('enlarged');
  });

  it("keeps users' names as text", async () => {
    const name = '</title><b a="1">&amp;\u0007\ud800';
    const svg = draw({ series: [{ ...step, label: name }] }, { title: name });
    expect(svg).not.toContain('<b ');
    expect(svg).toContain('<title>&lt;/title&gt;&lt;b a="1"&gt;&amp;amp;  .');
    // The rasteriser's XML parser is strict.
    expect([...(await renderPng(svg, { scale: 0.5 })).slice(1, 4)]).toEqual([80, 78, 71]);
  });

  it('puts text into a PNG', async () => {
    const png = (title) => renderPng(draw({ series: [step] }, { title }), { scale: 0.5 });
    expect(Buffer.compare(await png('ρ†'), await png('λ²'))).not.toBe(0);
  });

  it.each([
    [{ series: [{ ...step, x: [0, 1, 0.5, 2] }] }, /x\[2\] = 0.5/],
    [{ series: [{ ...step, rho: [1] }] }, /as many values/],
    [{ series: [step], zoom: [1, 1] }, /rising order/],
  ])('refuses bad data', (profiles, message) => expect(() => draw(profiles)).toThrow(message));
});

it('keeps a spike and a gap of one cell when it thins', () => {
  const y = cells.map((_, i) => (i === 777 ? 5 : i === 30_003 ? Number.NaN : 0));
  const points = thin(cells, y, [-1, 1], 100);
  expect(points.length).toBeLessThan(410);
  expect(points).toContainEqual([cells[777], 5]);
  expect(points).toContainEqual([cells[30_003], Number.NaN]);
});

it.each([[[0, 0]], [[1e9, 1e9 + 1e-6]], [[1e5, 1e9]], [[1000, 1000.0001]], [[-3e-12, 1e-12]]])(
  'gives distinct labels to the axis of %j',
  (values) => {
    const found = ticksOf({ label: '', range: rangeOf(values) }, 4);
    expect(found.values.length).toBeGreaterThan(1);
    expect(new Set(found.values.map(found.format)).size).toBe(found.values.length);
  },
);
