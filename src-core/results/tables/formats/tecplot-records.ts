/** Cuts a Tecplot text file into its variables and its zones. */
import { quote } from '../../../base/errors';
import { fail, type Remarks, type Row } from './block';
import { isGap, isValue } from './cells';
import { fieldsOf, withoutRepeats } from './fortran';

export interface Zone {
  line: number;
  variables: string[];
  /** By the key in capitals. */
  settings: Map<string, string>;
  /** The values as they stand in the lines, which need not be rows. */
  lines: Row[];
}

const TOKEN = /"(?:\\.|[^"\\])*"|'[^']*'|\([^()]*\)|=|(?:[^\s,="()[\]]|\[[^[\]]*\]|\([^()]*\))+/g;
const OTHER_RECORDS = ['TEXT', 'GEOMETRY', 'CUSTOMLABELS', 'DATASETAUXDATA', 'VARAUXDATA'];
/** A few characters must not ask for all the memory. */
const MOST_REPEATED_VALUES = 2e7;

const unquoted = (token: string): string =>
  token
    .replace(/^(["'])(.*)\1$/, '$2')
    .replaceAll('\\"', '"')
    .trim();

class Records {
  readonly zones: Zone[] = [];
  private variables: string[] = [];
  private record = '';
  private key?: string;
  private repeated = 0;

  constructor(private readonly remarks: Remarks) {}

  /** Fortran may break a line between a key and its value. */
  get awaitsValue(): boolean {
    return this.key !== undefined;
  }

  private startZone(line: number): void {
    this.record = 'ZONE';
    this.zones.push({ line, variables: this.variables, settings: new Map(), lines: [] });
  }

  private addVariable(token: string): void {
    if (/^[[(]/.test(token) && this.variables.length > 0)
      this.variables.push(`${this.variables.pop()} ${token}`);
    else this.variables.push(unquoted(token));
  }

  addWords(text: string, line: number): void {
    const tokens = text.match(TOKEN) ?? [];
    tokens.forEach((token, index) => {
      const word = token.toUpperCase();
      if (token === '=') return;
      if (tokens[index + 1] === '=') {
        if (word === 'VARIABLES') [this.record, this.variables, this.key] = [word, [], undefined];
        else this.key = word;
      } else if (this.key !== undefined) {
        if (this.record === 'ZONE') this.zones[this.zones.length - 1].settings.set(this.key, unquoted(token));
        this.key = undefined;
      } else if (word === 'ZONE') this.startZone(line);
      else if (index === 0 && OTHER_RECORDS.includes(word)) this.record = word;
      else if (this.record === 'VARIABLES') this.addVariable(token);
      else if (this.record === 'ZONE' && this.zones[this.zones.length - 1].lines.length > 0)
        fail(`line ${line} has ${quote(token)} among the numbers of a zone. Correct or remove it.`);
    });
  }

  addValues(text: string, line: number): void {
    if (this.record === 'GEOMETRY') return this.remarks.add('The points of a GEOMETRY record were left out.');
    if (this.record !== 'ZONE') this.startZone(line);
    const cells = fieldsOf(text.replace(/#.*/, '').replaceAll(',', ' '), line, this.remarks).flatMap(
      (field) => {
        const values = withoutRepeats(field.text, MOST_REPEATED_VALUES - this.repeated);
        this.repeated += values.length - 1;
        return values;
      },
    );
    const bad = cells.find((cell) => !isValue(cell));
    if (bad) fail(`line ${line} has ${quote(bad)}, which is not a number. Correct it.`);
    this.zones[this.zones.length - 1].lines.push({ line, cells });
  }
}

export function readZones(texts: string[], remarks: Remarks): Zone[] {
  const records = new Records(remarks);
  texts.forEach((text, index) => {
    const first = /[^\s,]+/.exec(text)?.[0];
    if (first === undefined || first.startsWith('#')) return;
    if (!records.awaitsValue && (/^[-+]?\.?[\d*]/.test(first) || isGap(first)))
      records.addValues(text, index + 1);
    else records.addWords(text, index + 1);
  });
  return records.zones;
}
