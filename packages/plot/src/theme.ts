/** Okabe and Ito's palette, which stays distinct under every common colour blindness. */
export const COLOR = {
  blue: '#0072b2',
  vermilion: '#d55e00',
  green: '#009e73',
  purple: '#cc79a7',
  orange: '#e69f00',
  sky: '#56b4e9',
  ink: '#1b1f24',
  grey: '#6e7781',
  grid: '#e6e9ec',
  paper: '#ffffff',
} as const;

export const FONT_SIZE = 12;

/** Where the fundamental derivative is negative. The outline shows a kink, which has no width. */
export const NONCONVEX = {
  fill: COLOR.orange,
  fillOpacity: 0.22,
  stroke: COLOR.orange,
  strokeWidth: 0.5,
};
/** The dot of a wave's state. */
export const STATE = { r: 4, fill: COLOR.vermilion, stroke: COLOR.paper, strokeWidth: 1 };
/** Text that stays legible over lines. */
export const HALO = { fill: COLOR.ink, stroke: COLOR.paper };

/** A generous estimate, as text cannot be measured without a browser. */
export const textWidth = (text: string, size = FONT_SIZE) => 0.56 * size * text.length;

/** How a line is drawn. Lines that share a panel differ in more than their colour. */
export interface Pen {
  readonly stroke: string;
  readonly strokeWidth: number;
  readonly strokeDasharray?: string;
}

const COLORS = [COLOR.vermilion, COLOR.green, COLOR.blue, COLOR.purple, COLOR.grey, COLOR.sky];
const DASHES = ['7 3', '2 2.5', '8 3 2 3', '4 4', '12 4'];

/** The pen of the nth line that is laid over an exact solution. */
export const overlayPen = (index: number): Pen => ({
  stroke: COLORS[index % COLORS.length]!,
  strokeWidth: 1.75,
  strokeDasharray: DASHES[index % DASHES.length],
});
