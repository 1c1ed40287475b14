/** The slowest of several like cases run only with BOLTZMANN_THOROUGH set, as in `npm run figures`. */
export const ifThorough = (...cases) => (process.env.BOLTZMANN_THOROUGH ? cases : []);
