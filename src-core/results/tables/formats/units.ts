/** Tells a unit from a name. Units are kept as the file spells them, and nothing is converted. */
import { findUnit } from '../../../base/unit-table';

const FACTOR =
  /^(?:1|[pnuµμmckMG]?(?:m|s|g|K|Pa|W|J|N|Hz|mol|eV|bar|Torr|rad))(?:\^?\{?[-−⁻]?[1-4¹²³⁴]\}?)?$/;
const NO_UNIT = /^(|[-–—]|1)$/;
const BRACKETED = /^\[(.*)\]$|^\((.*)\)$/;

export function isSymbol(text: string): boolean {
  if (text.length > 30) return false;
  const factors = text
    .replaceAll('**', '^')
    .split(/[\s*·⋅./()]+/)
    .filter(Boolean);
  return (
    /^(%|°|deg)$/.test(text) ||
    findUnit(text) !== undefined ||
    (factors.length > 0 && factors.every((factor) => FACTOR.test(factor)))
  );
}

/** Whether a cell could stand in a row of units. */
export const isUnit = (cell: string): boolean => NO_UNIT.test(cell) || BRACKETED.test(cell) || isSymbol(cell);

export function bareUnit(cell: string): string {
  const unit = cell.replace(BRACKETED, '$1$2').trim();
  return NO_UNIT.test(unit) ? '' : unit;
}

/** "T [K]" and "T (K)" have a unit; "f_1[2]", "f(x)" and "T (DSMC)" are names. */
export function splitUnit(label: string): { name: string; unit: string } {
  const [, name, square, round] =
    /^(.*?\S)\s?(?:\[([^[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))$/.exec(label) ?? [];
  const hasUnit =
    square === undefined
      ? round !== undefined && !/^\d*$/.test(round) && isUnit(round)
      : !/^[\d*]+$/.test(square) || label.endsWith(' [1]');
  return hasUnit ? { name, unit: bareUnit(square ?? round) } : { name: label, unit: '' };
}
