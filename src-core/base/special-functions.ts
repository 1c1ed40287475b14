import besselJ0 from '@stdlib/math-base-special-besselj0';
import besselJ1 from '@stdlib/math-base-special-besselj1';
import gammaFunction from '@stdlib/math-base-special-gamma';

export { besselJ0, gammaFunction };

export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x);

/** 2 J₁(x)/x, which is to the disc what sinc is to the interval. */
export const jinc = (x: number): number => (x === 0 ? 1 : (2 * besselJ1(x)) / x);
