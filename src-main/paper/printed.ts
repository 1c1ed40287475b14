/** The tables of Filbet, Mouhot and Pareschi (2006), as printed. */

/** The columns of Tables 1 to 3: the classical method, then the fast one with M = 4, 6 and 8. */
export const METHODS = [
  { id: 'classical', label: 'classical', changes: { method: { type: 'classical' } } },
  ...[4, 6, 8].map((angles) => ({
    id: `fast-${angles}`,
    label: `fast, M = ${angles}`,
    changes: { method: { type: 'fast', angles } },
  })),
];

/** Table 1: the relative L¹ error of BKW at t = 1. */
export const BKW_ERRORS = [
  { points: 8, halfWidth: 4, errors: [0.02013, 0.02778, 0.02129, 0.02112] },
  { points: 16, halfWidth: 5, errors: [0.00204, 0.00329, 0.00238, 0.00224] },
  { points: 32, halfWidth: 7, errors: [1.405e-5, 2.228e-5, 1.861e-5, 1.772e-5] },
];

const clock = (hours: number, minutes: number, seconds: number): number =>
  3600 * hours + 60 * minutes + seconds;

/** Tables 2 and 3: seconds for a whole run. The paper gives the boxes only for 16³ and 32³. */
export const TIMES_2D = [
  { points: 16, halfWidth: 9, seconds: [2.4, 1.15, 1.7, 2.3] },
  { points: 32, halfWidth: 11.5, seconds: [38.01, 5.55, 8.47, 11.1] },
  { points: 64, halfWidth: 13, seconds: [616, 35.5, 54.66, 71.27] },
];

export const TIMES_3D = [
  {
    points: 16,
    halfWidth: 12,
    seconds: [clock(0, 1, 14), clock(0, 3, 31), clock(0, 7, 45), clock(0, 13, 44)],
  },
  {
    points: 32,
    halfWidth: 15,
    seconds: [clock(0, 118, 2), clock(0, 50, 31), clock(0, 105, 19), clock(0, 186, 18)],
  },
  {
    points: 64,
    halfWidth: 15,
    seconds: [clock(125, 54, 0), clock(8, 45, 22), clock(21, 39, 0), clock(35, 1, 28)],
  },
];

/** Table 4, with the end of each run and the values of the linearised equation, solved in its exact eigenbasis. */
export const OSCILLATIONS = [
  { length: 0.5, end: 3.5, printed: [1.1, -6.521], linear: [1.12889, -6.27796] },
  { length: 1, end: 7.2, printed: [2.25, -2.202], linear: [2.24488, -2.02661] },
  { length: 2, end: 19, printed: [4.5, -0.641], linear: [4.4521, -0.59462] },
  { length: 3, end: 42, printed: [6.61, -0.285], linear: [6.66203, -0.277291] },
  { length: 4, end: 75, printed: [8.78, -0.16], linear: [8.87923, -0.159307] },
  { length: 8, end: 300, printed: [17.57, -0.04], linear: [17.7655, -0.0406974] },
];
