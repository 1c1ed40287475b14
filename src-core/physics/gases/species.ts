/**
 * Noble gases as variable hard spheres: the mass in kg, the viscosity in Pa s at 273 K, and the power ω of the
 * temperature with which that grows. From Tables A1 and A2 of G. A. Bird, Molecular Gas Dynamics and the Direct
 * Simulation of Gas Flows (1994).
 */
export const SPECIES = {
  helium: { mass: 6.65e-27, viscosity: 1.865e-5, omega: 0.66 },
  neon: { mass: 33.5e-27, viscosity: 2.975e-5, omega: 0.66 },
  argon: { mass: 66.3e-27, viscosity: 2.117e-5, omega: 0.81 },
  krypton: { mass: 139.1e-27, viscosity: 2.328e-5, omega: 0.8 },
  xenon: { mass: 218e-27, viscosity: 2.107e-5, omega: 0.85 },
} as const;

export type Species = keyof typeof SPECIES;

export const SPECIES_LABELS: Record<Species, string> = {
  helium: 'Helium',
  neon: 'Neon',
  argon: 'Argon',
  krypton: 'Krypton',
  xenon: 'Xenon',
};

export const REFERENCE_KELVIN = 273;
export const BOLTZMANN_CONSTANT = 1.380649e-23;
