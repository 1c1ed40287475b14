import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { within } from '../../src-core/base/errors';
import { LIMITS } from '../../src-core/base/limits';
import { readOutsideTable } from '../../src-core/results/tables/outside-table';
import { describedTable, describeSize } from '../../src-core/results/tables/outside-text';
import { textTableToCsv } from '../../src-core/results/tables/text-table';
import { readLimited } from '../files/disk';
import { EXIT, say } from './report';

export async function tableCommand(path: string): Promise<number> {
  const bytes = path === '-' ? await buffer(process.stdin) : readLimited(path, LIMITS.uploadBytes);
  const table = within(path === '-' ? 'standard input' : path, () => readOutsideTable(bytes, basename(path)));
  process.stdout.write(textTableToCsv(describedTable(table, table)));
  say(`${table.format}: ${describeSize(table, table.curves)}`);
  for (const remark of table.remarks) say(`note: ${remark}`);
  return EXIT.done;
}
