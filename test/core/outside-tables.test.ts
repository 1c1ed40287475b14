import fc from 'fast-check';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-core/base/errors';
import { tableOfDataset } from '../../src-core/project/dataset';
import { importFiles, readDataset } from '../../src-core/project/importing';
import { newId } from '../../src-core/project/names';
import { readOutsideTable } from '../../src-core/results/tables/outside-table';
import { describedTable } from '../../src-core/results/tables/outside-text';
import { textTableToCsv } from '../../src-core/results/tables/text-table';

const FOLDER = 'test/fixtures/tables';
const read = (text, name) => readOutsideTable(Buffer.from(text), name);
const csvOf = (table) => textTableToCsv(describedTable(table, table));
/** As `boltzmann table` prints it, with " / " between the lines. */
const printed = (text, name) => csvOf(read(text, name)).trimEnd().replaceAll('\n', ' / ');

const FIXTURES = {
  'comma-twice.csv': 'x,Curve1 / 0.1052,1.5123 / 0.2113,2.5221 / 0.3001,3.5007',
  'commented-row.dat': 'Kn,flux / 0.1,0.2 / 0.2,0.35',
  'digitised-curves.csv':
    'DSMC X,DSMC Y,Experiment X,Experiment Y / 0.1,1.5,0.15,1.6 / 0.2,2.5,0.25,2.6 / 0.3,3.5,,',
  'fortran-stars.dat': 'x,T,q / 0.1,, / 0.2,310,1.5 / 0.3,320,1.6 / 0.4,330,1.7',
  'fortran-touching.dat':
    'column 1,column 2,column 3,column 4 / 0.1,0.9,-0.2,300 / 0.2,0.8,-0.3,400 / 0.3,0.7,-0.4,500',
  'numeric-header.csv': 'x,0.1,1,10 / 0,300,301,302 / 0.5,310,311,312 / 1,320,321,322',
  'percent.csv': 'Kn,flux,error [%] / 0.1,0.07,0.9 / 1,0.26,0.31',
  'probe-vector.dat':
    'Time,probe_0_x,probe_0_y,probe_0_z / 0.1,-0.000015,2.5,3.1e-7 / 0.2,-0.000016,2.6,3.2e-7 / 0.3,-0.000017,2.7,3.3e-7',
  'quoted-commas.csv': 'x,Curve1 / 0.1052,1.5123 / 0.2113,2.5221 / 0.3001,3.5007',
  'sample.xy': 'column 1,column 2 / 0,300 / 0.1,310 / 0.2,320',
  'sparta-dump.txt':
    'id,xc,f_1[1],f_1[2] / 1,0.0001,2.4e+21,300.5 / 2,0.0002,2.5e+21,301.5 / 3,0.0003,2.6e+21,302.5',
  'tecplot-block.dat':
    'X,RHO,T / 0.1,1,300 / 0.2,1.1,310 / 0.3,1.2,320 / 0.4,1.3,330 / 0.5,1.4,340 / 0.6,1.5,350',
  'tecplot-point.dat': 'X,RHO,U,T / 0.1,1,0.5,300 / 0.2,1.1,0.6,310 / 0.3,1.2,0.7,320',
  'tecplot-zones.dat': 'X,T,curve / 0.1,300,a / 0.2,310,a / 0.1,301,b / 0.2,311,b',
  'trailing-comment.dat': 'x,T / 0.1,300 / 0.2,310 / 0.3,320',
  'units-in-names.dat': 'x [m],density [kg/m3],T [K] / 0.1,1,300 / 0.2,1.1,310 / 0.3,1.2,320',
};
const fixture = (name) => readFileSync(`${FOLDER}/${name}`, 'utf8');

describe.each(readdirSync(FOLDER))('%s', (name) => {
  test('gives its table, also as Windows saves it', () => {
    expect(printed(fixture(name), name)).toBe(FIXTURES[name]);
    const windows = Buffer.from(`\ufeff${fixture(name).replaceAll('\n', '\r\n')}\r\n`, 'utf16le');
    expect(printed(windows, name)).toBe(FIXTURES[name]);
  });
  test('reads back from its clean form', () =>
    expect(printed(csvOf(read(fixture(name))))).toBe(FIXTURES[name]));
});

test('units and digitised curves are kept apart from the names', () => {
  expect(read(fixture('units-in-names.dat'))).toMatchObject({
    columns: ['x', 'density', 'T'],
    units: ['m', 'kg/m3', 'K'],
  });
  expect(read(fixture('digitised-curves.csv')).curves).toEqual([
    { name: 'DSMC', from: 0, to: 3, x: 'DSMC X', y: 'DSMC Y' },
    { name: 'Experiment', from: 0, to: 2, x: 'Experiment X', y: 'Experiment Y' },
  ]);
});

const XT = 'x,T / 1,300 / 2,310';
const TWO = (first, second) =>
  `x,T,curve / 1,300,${first} / 2,310,${first} / 1,301,${second} / 2,311,${second}`;
const NUMBERED = 'column 1,column 2,column 3';
const PROBES = '# Probe 0 (0 0 0)\n# Probe 1 (9 0 0)  # Not Found\n# Time 0 1\n';
const SNAPSHOT = (step, rows) =>
  `ITEM: TIMESTEP\n${step}\nITEM: NUMBER OF CELLS\n2\nITEM: BOX BOUNDS oo oo pp\n0 1\n0 1\n0 1\nITEM: CELLS x T\n${rows}`;
const RUN = (rows) =>
  `run 100\nMemory usage per proc in Mbytes:\n  grid      (ave,min,max) = 1.5 1.5 1.5\n  total     (ave,min,max) = 1.5 1.5 1.5\nStep Np\n${rows}`;
const LONG = (value) => `   ${value}.000000000000000     `;

/** The title, the text, the table, and what a remark must say if there must be one. */
const FORMS = [
  ['a doubled tab', 'x\tT\n1\t\t300\n2\t310', XT],
  ['a doubled tab in every row', 'x\tT\n1\t\t300\n2\t\t310', XT],
  ['a doubled tab among the names', 'x\t\tT\n1\t300\n2\t310', XT],
  ['gaps between tabs', 'x\ty\tz\n1\t\t3\n2\t5', 'x,y,z / 1,,3 / 2,5,', /Line 3: the row ends early/],
  ['tabs and blanks', 'x y z\n1.5 2\t3\n4.5 5\t6', 'x,y,z / 1.5,2,3 / 4.5,5,6'],
  ['leading tabs', '\tx\tT\n\t1\t300\n\t2\t310', XT],
  ['leading tabs under a comment', '# x T\n\t1\t300\n\t2\t310', XT],
  ['a separator that ends each row', 'x,T\n1,300,\n2,310,', XT],
  ['settings above', 'Mach = 3\nKn = 0.1\ncells: 40\nx,T\n1,300\n2,310', XT],
  ['settings above one row', 'Mach = 3\nKn = 0.1\ncells = 40\nx,T\n1,300', 'x,T / 1,300'],
  ['a title that starts with a number', '2019 run\nx T\n1 300\n2 310', XT],
  ['a footer', 'x,T\n1,300\n2,310\nmean,305', XT, /Line 4: text/],
  ['a total under a column of text', 'gas,x,T\nAr,1,300\nHe,2,310\nTotal,3,610', XT, /Line 4: text/],
  ['a word in the first row, under a comment', '# x T\nFM 290\n1 300\n2 310', XT, /Line 2: text/],
  ['wide digits and colours', '\x1b[1mx，T\x1b[0m\n１，３００\n2,310', XT],
  [
    'quantities in rows',
    'Kn 0.1 1 10\nQ 1.5 1.6 2.1',
    'Kn,Q / 0.1,1.5 / 1,1.6 / 10,2.1',
    /became the columns/,
  ],
  ['a sentence as long as the names', '# a b c\n# Data from Tokyo\n1 2 3', 'a,b,c / 1,2,3'],
  ['whole numbers between tabs and blanks', 'a b c\n100 200\t300', 'a,b,c / 100,200,300'],
  ['exponents of two digits without E', 'a b\n1.25-05 2.50+12', 'a,b / 0.0000125,2500000000000', /0.5e-100/],
  [
    'gnuplot: titles alone',
    '# run one\n1 2\n\n\n# run two\n1 4',
    'column 1,column 2,curve / 1,2,run one / 1,4,run two',
  ],
  ['a message between rows', 'x T\n1 300\nWARNING: the step is long\n2 310', XT, /Line 3: text/],
  ['an empty line after each row', 'x,T\r\r\n1,300\r\r\n2,310\r\r\n', XT],
  ['a row commented out', '# x T\n1 300\n#1.5 305\n2 310', XT],
  ['comments of Fortran and MATLAB', '% x T\n1 300 ! first\n2 310 % second', XT, /Lines 2 and 3: a comment/],
  ['numbered names', '# 1:x 2:T\n1 300\n2 310', XT],
  ['a comment for each name', '# column 1: x\n# column 2: T\n1 300\n2 310', XT],
  ['names with blanks', '# wall speed   heat flux\n1 2', 'wall speed,heat flux / 1,2'],
  ['too few names', '# x T\n1 2 3', `${NUMBERED} / 1,2,3`, /no line above has 3 names/],
  [
    'units in round brackets',
    'x (mm)  f(x) q (W m^-2) T (DSMC)\n1 2 3 4',
    'x [mm],f(x),q [W m^-2],T (DSMC) / 1,2,3,4',
  ],
  ['a row of units', 'Kn q\n[-] [W / m2]\n1 2', 'Kn,q [W / m2] / 1,2'],
  ['a row of units that starts with 1', 'Kn,T\n1,K\n1,2\n3,4', 'Kn,T [K] / 1,2 / 3,4'],
  ['a line break in a name', '"x\n(m)",T\n1,2', 'x [m],T / 1,2'],
  ['a unit behind each value', 'x,T\n1,300 K\n2,310 K', 'x,T [K] / 1,300 / 2,310'],
  [
    'a blank before each percent sign',
    'x;e\n1;0,9 %\n2;1,5 %',
    'x,e [%] / 1,0.9 / 2,1.5',
    /5% was read as 5/,
  ],
  ['errors behind ±', 'x T\n1 300 ± 2\n2 310 +/- 3', 'x,T,T error / 1,300,2 / 2,310,3', /became the column/],
  ['powers of ten', 'a b c\n1.5 × 10^-3 −2×10⁻² 10^2', 'a,b,c / 0.0015,-0.02,100'],
  ['exponents in brackets', 'a b\n1.0(-2) 3.5(+1)', 'a,b / 0.01,35', /1.2\(-3\)/],
  ['thousands', 'x;n\n0,5;1.234\n1,5;1 000 000', 'x,n / 0.5,1234 / 1.5,1000000', /thousands/],
  ['infinities', 'x T\n1 inf\n2 1e999\n3 4', 'x,T / 1, / 2, / 3,4', /Lines 2 and 3: an infinite/],
  ['columns of text', 'gas,model,source,Kn\nAr,HS,a b,1\nHe,VHS,c,2', 'Kn / 1 / 2', /"source" was left out/],
  ['notes on some rows', 'x T\n1 300\n2 310 doubtful', XT, /"column 3" was left out/],
  ['an empty column', 'x,q,T\n1,,300\n2,,310', XT, /no number: "q"/],
  ['a column that names curves', 'gas,x,T\nAr,1,300\nAr,2,310\nHe,1,301\nHe,2,311', TWO('Ar', 'He'), /"gas"/],
  [
    'numbers as names, beside an empty corner',
    ',0.1,1\n1,2,3\n4,5,6',
    'column 1,0.1,1 / 1,2,3 / 4,5,6',
    /Line 1/,
  ],
  [
    'whole numbers that may be decimals',
    '0,1052\n0,2113',
    'column 1,column 2 / 0,1052 / 0,2113',
    /decimal marks/,
  ],
  ['Markdown', '| x | T |\n|---|--:|\n| 1 | 300 |\n| 2 | 310 |', XT],
  ['LaTeX', '\\toprule\n$x$ & $T$ \\\\\n\\midrule\n1 & 300 \\\\\n2 & $310$ \\\\ \\hline', XT],
  ['a printed array', '[[1.  2.5 3. ]\n [4.  5.5 6. ]]', `${NUMBERED} / 1,2.5,3 / 4,5.5,6`],
  ['a repeated header', 'x,T\n1,300\n2,310\nx,T\n1,301\n2,311', TWO('block 1', 'block 2')],
  [
    'a repeated header of numbers',
    'x,1\n1,2\n2,3\nx,1\n1,4\n2,5',
    'x,1,curve / 1,2,block 1 / 2,3,block 1 / 1,4,block 2 / 2,5,block 2',
  ],
  ['gnuplot: indices', '# x T\n1 300\n2 310\n\n\n1 301\n2 311', TWO('block 1', 'block 2')],
  ['gnuplot: scans', '# x T\n1 300\n2 310\n\n1 301\n2 311', TWO('block 1', 'block 2')],
  [
    'gnuplot: titles',
    '# x T\n# Kn = 0.1\n1 300\n2 310\n\n\n# Kn = 1\n1 301\n2 311',
    TWO('Kn = 0.1', 'Kn = 1'),
  ],
  [
    'gnuplot: titles as long as the names',
    '# x T\n# cold wall\n1 300\n2 310\n\n\n# hot gas\n1 301\n2 311',
    TWO('cold wall', 'hot gas'),
  ],
  [
    'gnuplot: titles above repeated names',
    '"Ar"\nx T\n1 300\n2 310\n\n\n"He"\nx T\n1 301\n2 311',
    TWO('Ar', 'He'),
  ],
  [
    'gnuplot: other columns in each block',
    '# x T\n1 2\n\n\n# x p\n3 4',
    'x,T,p,curve / 1,2,,block 1 / 3,,4,block 2',
  ],
  [
    'Grace',
    '@ title "a"\n@type xy\n1 2 3\n2 3 4\n&\n1 5 6\n&',
    `${NUMBERED},curve / 1,2,3,block 1 / 2,3,4,block 1 / 1,5,6,block 2`,
  ],
  [
    'Fortran: exponents without E',
    ' 0.1000-100-0.2000+101 0.3D+01',
    `${NUMBERED} / 1e-101,-2e+100,3`,
    /0.5e-100/,
  ],
  [
    'Fortran: a minus before three digits',
    ' 1.500-100.250-200.125',
    `${NUMBERED} / 1.5,-100.25,-200.125`,
    /touch/,
  ],
  ['Fortran: full fields with no sign', '  1.500100.250200.125', `${NUMBERED} / 1.5,100.25,200.125`, /touch/],
  ['Fortran: full fields with exponents', '0.10E+010.20E+010.30E-01', `${NUMBERED} / 1,2,0.03`, /touch/],
  [
    'Fortran: stars that touch',
    '   1.0************\n   2.0   3.0   4.0\n   5.0******  -6.0',
    `${NUMBERED} / 1,, / 2,3,4 / 5,,-6`,
    /stars/,
  ],
  [
    'Fortran: a blank field',
    '   1.0   2.0   3.0\n   4.0         6.0',
    `${NUMBERED} / 1,2,3 / 4,,6`,
    /places/,
  ],
  ['Fortran: repeats', '1.5 2*0.0\n2.5 1 2', `${NUMBERED} / 1.5,0,0 / 2.5,1,2`],
  ['Fortran: a count above', '2\n1 2 3\n4 5 6', `${NUMBERED} / 1,2,3 / 4,5,6`, /count/],
  ['Fortran: a count above the names', '2\nx T\n1 300\n2 310', XT, /Line 1/],
  [
    'Fortran: broken records',
    `# a b c d\n${[1, 2, 3].map(LONG).join('')}\n 4\n${[5, 6, 7].map(LONG).join('')}\n 8`,
    'a,b,c,d / 1,2,3,4 / 5,6,7,8',
    /joined/,
  ],
  ['WebPlotDigitizer: decimal commas', '0,5, 1,25\n1,5, 2', 'column 1,column 2 / 0.5,1.25 / 1.5,2', /comma/],
  [
    'WebPlotDigitizer: numbers as names',
    '0.1,,1,\nX,Y,X,Y\n1,2,3,4\n,,5,6',
    '0.1 X,0.1 Y,1 X,1 Y / 1,2,3,4 / ,,5,6',
  ],
  ['WebPlotDigitizer: short rows', 'a,,b\nX,Y,X,Y\n1,2,3,4\n5,6', 'a X,a Y,b X,b Y / 1,2,3,4 / 5,6,,'],
  [
    'WebPlotDigitizer: a project',
    JSON.stringify({
      axesColl: [],
      datasetColl: ['a', 'b'].map((name, y) => ({ name, data: [{ x: 70, y: 80, value: [1, y] }] })),
    }),
    'X,Y,curve / 1,0,a / 1,1,b',
  ],
  [
    'Tecplot: as it writes',
    'TITLE     = "ZONE 1"\nVARIABLES = "x [m]"\n"T"\nDATASETAUXDATA a="1"\nZONE T="a"\n STRANDID=0, SOLUTIONTIME=0\n I=2, J=1, K=1, ZONETYPE=Ordered\n DATAPACKING=BLOCK\n DT=(SINGLE SINGLE )\n 1.0E+00 2.0E+00\n 3.0E+02 3.1E+02',
    'x [m],T / 1,300 / 2,310',
  ],
  ['Tecplot: no zone', 'variables=x,T\n1, 300\n2, 310', XT],
  ['Tecplot: a broken header and rows', 'VARIABLES = x T\nZONE I=\n 2 F=POINT\n1\n300 2\n310', XT],
  [
    'Tecplot: blocks that it does not announce',
    'VARIABLES=a,b\nZONE I=3\n1 2 3\n3*7',
    'a,b / 1,7 / 2,7 / 3,7',
    /by block/,
  ],
  ['Tecplot: a wrong count', 'VARIABLES=x,T\nZONE I=5\n1 300\n2 310', XT, /announces 5 points but has 2/],
  [
    'Tecplot: shared variables',
    'VARIABLES=x,T\nZONE I=2 SOLUTIONTIME=0.0\n1 300\n2 310\nZONE I=2 SOLUTIONTIME=5E-1 VARSHARELIST=([1]=1)\n301\n311',
    TWO('t = 0', 't = 0.5'),
  ],
  [
    'Tecplot: text and geometry',
    'VARIABLES=x,T\nZONE I=2\n1 300\n2 310\nTEXT X=1, Y=2, T="a"\nGEOMETRY X=0, Y=0, T=LINE\n1\n2\n0 0\n1 1',
    XT,
    /GEOMETRY/,
  ],
  [
    'Tecplot: a mesh',
    'VARIABLES=x,y,T\nZONE N=3, E=1, F=FEPOINT, ET=TRIANGLE\n0 0 5\n1 0 6\n0 1 7\n1 2 3',
    'x,y,T / 0,0,5 / 1,0,6 / 0,1,7',
    /elements/,
  ],
  [
    'Tecplot: values in cells',
    'VARIABLES=x,y,T\nZONE I=3,J=2,DATAPACKING=BLOCK,VARLOCATION=([3]=CELLCENTERED)\n0 2 4 0 2 4\n0 0 0 1 1 1\n8 9',
    'x,y,T / 1,0.5,8 / 3,0.5,9',
    /averaged/,
  ],
  [
    'Tecplot: values in elements',
    'VARIABLES=x,y,T\nZONE NODES=3,ELEMENTS=1,ZONETYPE=FETRIANGLE,DATAPACKING=BLOCK,VARLOCATION=([3]=CELLCENTERED)\n0 3 0\n0 0 6\n8\n1 2 3',
    'x,y,T / 1,2,8',
    /averaged/,
  ],
  [
    'OpenFOAM: scalar probes',
    `${PROBES}1 300 -1e+300\n2 310 -1e+300`,
    'Time,probe_0 / 1,300 / 2,310',
    /outside the mesh/,
  ],
  [
    'OpenFOAM: probes of old releases',
    '# x 0 1\n# y 0 0\n# z 0 0\n# Time\n1 2 3',
    'Time,probe_0,probe_1 / 1,2,3',
  ],
  [
    'OpenFOAM: a row half written',
    `${PROBES}1 (1 2 3) (4 5 6)\n2 (1 2 3) (4 5 6`,
    'Time,probe_0_x,probe_0_y,probe_0_z,probe_1_x,probe_1_y,probe_1_z / 1,1,2,3,4,5,6',
    /ends inside/,
  ],
  [
    'OpenFOAM: forces',
    '# CofR : (0 0 0)\n# Time forces(pressure viscous)\n1 ((1 2 3) (4 5 6))',
    'Time,forces_pressure_x,forces_pressure_y,forces_pressure_z,forces_viscous_x,forces_viscous_y,forces_viscous_z / 1,1,2,3,4,5,6',
  ],
  [
    'SPARTA: snapshots',
    SNAPSHOT(0, '1 300\n2 310\n') + SNAPSHOT(50, '1 301\n2 311\n'),
    TWO('step 0', 'step 50'),
  ],
  ['SPARTA: a snapshot half written', SNAPSHOT(0, '1 300\n2'), 'x,T / 1,300', /has 1 row, but announces 2/],
  [
    'SPARTA: a log',
    `SPARTA (20 Nov 2020)\n  50 points\n  0 0 = pushed cells\n${RUN('0 0\nWARNING: lost\n100 7\nLoop time of 5 on 1 procs\n3 4\n')}${RUN('100 7\n200 9\n')}`,
    'Step,Np,curve / 0,0,run 1 / 100,7,run 1 / 100,7,run 2 / 200,9,run 2',
    /a message/,
  ],
  [
    'SPARTA: averages',
    '# Time-averaged data for fix 1\n# TimeStep Number-of-rows\n# x T\n10 2\n1 300\n2 310\n20 2\n1 301\n2 311',
    TWO('step 10', 'step 20'),
  ],
];

test.each(FORMS.map(([title, ...form]) => [title, form]))('%s', (_title, [text, table, remark]) => {
  expect(printed(text)).toBe(table);
  if (remark) expect(read(text).remarks.join('\n')).toMatch(remark);
});

test.each([
  ['U', '# Probe 0 (0 0 0)\n# Time\n1 (2 3 4)', ['Time', 'U_x', 'U_y', 'U_z']],
  ['line_p_U.xy', '0 \t1 \t2 \t3 \t4', ['position', 'p', 'U_x', 'U_y', 'U_z']],
  ['line_T.xy', '0 1 2 3', ['x', 'y', 'z', 'T']],
  ['my_line_T.xy', '0 1', ['column 1', 'column 2']],
])("OpenFOAM's file %s gives the names", (name, text, columns) =>
  expect(read(text, name).columns).toEqual(columns),
);

test.each([
  ['x,T\n1,3l0\n2,310\n3,320', /line 2 has "3l0" in the column "T"/],
  ['x,T\nabout 1,300\n2,310\n3,320', /line 2 has "about 1"/],
  ['x T\n1 300\nZ.O 310\n3 320', /line 3 has "Z.O"/],
  ['x T\n1 300\n2 310\n3 32O', /line 4 has "32O"/],
  ['x T\n1 300\n2 310 5\n3 320', /line 3 has 3 values where others have 2/],
  ['x y z\n1.0 2.0 3.0\n4.0 5.0\n6.0 7.0 8.0', /line 3 has 2 values/],
  ['x,y\n0,1,2\n0,2,2,5', /line 2 has 3 whole numbers under 2 names.*decimal marks/],
  ['x,e\n1,5%\n2,0.1', /line 3 has "0.1".*in %/],
  ['x,p\n1,5 Pa\n2,6 kPa', /line 3 has "6 kPa".*in Pa/],
  ['x,T\n1,1.23(4)\n2,1.25(3)', /line 2 has "1.23\(4\)"/],
  ['x T\n1 2\n2 1.50310.250\n3 4', /line 3/],
  [
    'VARIABLES=x,T\nZONE I=3, F=BLOCK\n1 2 3\n4 5',
    /zone on line 2 has 5 values, where 3 points of 2 variables need 6/,
  ],
  ['VARIABLES=x,T\nZONE F=BLOCK\n1 2\n3 4', /how many points/],
  ['VARIABLES=x,T\nZONE I=3\n1 2 3 4 5 6', /DATAPACKING/],
  ['VARIABLES=x,T\n0,1 300,5', /line 2 has 4 values for 2 variables/],
  ['VARIABLES=x,T\nZONE I=999999999,J=999999999\n1 2 3', /zone on line 2 has 3 values/],
  ['VARIABLES=x,T\nZONE I=2\n1 2\nabc 4', /line 4 has "abc"/],
  ['#!TDV112\x01\0\0\0', /binary form.*ASCII/],
  ['PK\x03\x04abc', /workbook/],
  ['SPARTA (1 Jan 2024)\nERROR: no box', /no statistics/],
  ['A licence\n\nCopyright 2026 by its authors\n\nAnyone may use it.', /no rows of numbers/],
  ['VARIABLES=x,T\nZONE N=2 E=2 F=FEPOINT\n0 1\n1 2\n2 3.5\n1 2\n2 3', /need 4 before the elements/],
  ['', /no rows of numbers/],
])('%j is refused with its cause', (text, message) => expect(() => read(text)).toThrow(message));

describe('any numbers read back', () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true });
  const NAMES = ['x', 'rho', 'T', 'q'];
  const rowsOf = (cell, width) =>
    fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 6 });
  const tables = (cell) => fc.integer({ min: 2, max: 4 }).chain((width) => rowsOf(cell, width));
  const namesOf = (rows) => NAMES.slice(0, rows[0].length);
  const columnsOf = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
  const lines = (rows, separator, write = (number) => number.toExponential()) =>
    rows.map((row) => row.map(write).join(separator)).join('\n');
  const expectRows = (text, rows) => {
    const { columns, storage } = read(text);
    expect(columns).toEqual(namesOf(rows));
    expect(storage.map((values) => [...values].map((number) => number + 0))).toEqual(
      columnsOf(rows).map((values) => values.map((number) => number + 0)),
    );
  };

  test.each([
    ...[',', ', ', ';', '\t', ' ', ' \t', ' | '].map((mark) => [
      `between ${JSON.stringify(mark)}`,
      (rows) => `${namesOf(rows).join(mark)}\n${lines(rows, mark)}`,
    ]),
    [
      'with decimal commas',
      (rows) =>
        `${namesOf(rows).join(';')}\n${lines(rows, ';', (number) => number.toExponential(17).replace('.', ','))}`,
    ],
    [
      'in Tecplot by point',
      (rows) => `VARIABLES=${namesOf(rows)}\nZONE I=${rows.length}\n${lines(rows, ' ')}`,
    ],
    [
      'in Tecplot by block',
      (rows) => `VARIABLES=${namesOf(rows)}\nZONE I=${rows.length} F=BLOCK\n${lines(columnsOf(rows), ' ')}`,
    ],
    ['in a dump', (rows) => `ITEM: TIMESTEP\n0\nITEM: CELLS ${namesOf(rows).join(' ')}\n${lines(rows, ' ')}`],
  ])('%s', (_title, write) => fc.assert(fc.property(tables(value), (rows) => expectRows(write(rows), rows))));

  test("in Fortran's E11.4, where a minus fills the field", () => {
    const parts = fc.tuple(
      fc.constantFrom('-', ' '),
      fc.integer({ min: 1000, max: 9999 }),
      fc.integer({ min: -300, max: 300 }),
    );
    const write = ([sign, digits, power]) =>
      `${sign}0.${digits}${Math.abs(power) > 99 ? '' : 'E'}${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
    const valueOf = ([sign, digits, power]) => Number(`${sign}0.${digits}e${power}`);
    fc.assert(
      fc.property(tables(parts), (rows) =>
        expectRows(
          `# ${namesOf(rows).join(' ')}\n${lines(rows, '', write)}`,
          rows.map((row) => row.map(valueOf)),
        ),
      ),
    );
  });

  test("in Fortran's F8.3, where any number may fill the field", () =>
    fc.assert(
      fc.property(tables(fc.integer({ min: -999999, max: 9999999 }).map((whole) => whole / 1000)), (rows) =>
        expectRows(
          `# ${namesOf(rows).join(' ')}\n${lines(rows, '', (number) => number.toFixed(3).padStart(8))}`,
          rows,
        ),
      ),
    ));

  test('from a project, whatever the names and gaps', () =>
    fc.assert(
      fc.property(
        fc.stringMatching(/^[a-z#=,"' ]{0,6}$/),
        rowsOf(fc.option(value, { nil: NaN }), 1),
        (name, rows) => {
          const text = `VARIABLES="${name.replaceAll('"', '\\"')}"\n1\n${rows.join('\n')}`;
          const { dataset, bytes } = readDataset('a.dat', Buffer.from(text), 'id');
          expect([...tableOfDataset(dataset, bytes).storage[0]]).toEqual([
            1,
            ...rows.map(([number]) => number + 0),
          ]);
        },
      ),
    ));
});

test('a damaged file of any form gives a table or a message', () => {
  const sound = fc.constantFrom(...FORMS.map(([, text]) => text), ...Object.keys(FIXTURES).map(fixture));
  const scrap = fc.constantFrom(...'\n\t ,;"()[]=*-.09#%e', '', '\n\n', '99999999', 'ZONE', 'ITEM:');
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(999)), fc.nat(8), scrap), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(sound, edits, (whole, changes) => {
      const text = changes.reduce(
        (old, [at, length, put]) =>
          old.slice(0, at % old.length) + put + old.slice((at % old.length) + length),
        whole,
      );
      try {
        const { rows, storage, curves } = read(text);
        expect(storage.map(({ length }) => length)).toEqual(storage.map(() => rows));
        expect(curves.filter(({ from, to }) => !(from < to && to <= rows))).toEqual([]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 20 * (fc.readConfigureGlobal().numRuns ?? 100) },
  );
});

test('a folder gives the files that are tables by their ending or their content', () => {
  const files = {
    'run/probes/0/T': `${PROBES}1 2 3`,
    'run/log.sparta': RUN('0 1'),
    'run/a.plt': '1 2',
    'run/README': 'Run 2',
    'run/in.couette': 'seed 12',
  };
  const { datasets } = importFiles(
    new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])),
    newId,
  ).project;
  expect(datasets.map(({ name }) => name)).toEqual(['T', 'log.sparta', 'a']);
});
