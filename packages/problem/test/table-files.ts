/** One small table in every format. Its SI values are `TABLE`. */
const RHO = [0.5, 1, 2, 4];
const T = [0, 300, 1000, 3000];
const field = (at) => T.flatMap((t) => RHO.map((rho) => at(rho, t)));
const P = field((rho, t) => (rho * t) / 1000 - 0.25);
const E = field((rho, t) => t / 500 - rho);

export const TABLE = {
  rho: RHO.map((rho) => rho * 1e3),
  T,
  p: P.map((p) => p * 1e9),
  e: E.map((e) => e * 1e6),
};

const TOTAL = [4, 4, ...RHO, ...T, ...P, ...E];
const COLD = [4, 1, ...RHO, 0, 1, 2, 3, 4, 5, 6, 7, 8];

const fortran = (value, width) =>
  value
    .toExponential(width - 7)
    .replace(/e(.)(\d)$/, 'E$10$2')
    .padStart(width);

function inFives(words, line) {
  return Array.from({ length: Math.ceil(words.length / 5) }, (_, i) =>
    line(words.slice(5 * i, 5 * i + 5)),
  );
}

export function sesame(materials = [2140], width = 15) {
  const record = (material, table, words) => [
    ` 1${[material, table, words.length].map((n) => `${n}`.padStart(6)).join('')}   r    22481   102082   4`,
    ...inFives(words, (five) => {
      const mask = '1'.repeat(five.length).padEnd(5, '0');
      return (
        five
          .map((value) => fortran(value, width))
          .join('')
          .padEnd(5 * width) + mask
      );
    }),
  ];
  const lines = materials.flatMap((material, i) => [
    ` 0${`${material}`.padStart(6)}   101    30   r    22481   102082   4`,
    'material. made up (z=1.0) /  12',
    ...record(material, 201, [1, 2, 3, 4, 5]),
    ...record(
      material,
      301,
      i === materials.length - 1 ? TOTAL : TOTAL.map((x, k) => (k < 2 ? x : 2 * x)),
    ),
    ...record(material, 306, COLD),
  ]);
  return `${lines.join('\n')}\n 2${' '.repeat(77)}2\n`;
}

const rows = (row) => P.map((_, k) => row(k, k % 4, k >> 2)).join('\n');

export const FILES = {
  sesame: sesame(),
  'sesame-ascii2': `Version 2.0\n0 2140 101 7 20200101 20200101 1\nmade up\n1 2140 301 ${TOTAL.length + 16} 20200101 20200101 1\n${inFives([...TOTAL, ...E], (five) => five.join(' ')).join('\n')}\n`,
  aneos: [
    ' INDEX      MATID =      1.     NWDS =        9',
    '  1.00000000E+00  1.90802000E+05  1.90802000E+05  1.00000000E+00  2.00000000E+00',
    '  2.01000000E+02  3.01000000E+02  5.00000000E+00  4.20000000E+01',
    ' RECORD     TYPE =  201     NWDS =        5',
    '  7.00000000E+01  1.40691000E+02  3.22000000E+00  1.10000000E+12  2.98000000E+02',
    ` RECORD     TYPE =  301     NWDS =       ${TOTAL.length}`,
    ...inFives(TOTAL, (five) => five.map((value) => fortran(value, 15).padStart(16)).join('')),
    '',
  ].join('\n'),
  swift: `# made up\n20220714\n4 4\n${TABLE.rho.join(' ')}\n${T.join(' ')}\n${rows((k) => `${TABLE.e[k]} ${TABLE.p[k]} -1000 nan`)}\n`,
  delimited: `T (K),rho_g_cc,P [GPa],phase,Int. Energy (MJ/kg)\n${rows((k, i, j) => `${T[j]},${RHO[i]},${P[k]},gas,${E[k]}`)}\n`,
};
