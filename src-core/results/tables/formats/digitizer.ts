/** The JSON of a WebPlotDigitizer project. Its CSV is plain text. */
import { z } from 'zod';
import { parseJson } from '../../../base/json';
import { fail, type Block } from './block';

const curves = z.array(
  z.object({ name: z.string(), data: z.array(z.object({ value: z.array(z.number().nullable()).min(2) })) }),
);
const projectSchema = z.union([
  z.object({ datasetColl: curves }).transform(({ datasetColl }) => datasetColl),
  z.object({ wpd: z.object({ dataSeries: curves }) }).transform(({ wpd }) => wpd.dataSeries),
]);

export const isDigitizerProject = (head: string): boolean =>
  /^\s*\{/.test(head) && /"(axesColl|datasetColl|wpd)"\s*:/.test(head);

export function readDigitizerProject(texts: string[]): Block[] {
  const { data: project } = projectSchema.safeParse(parseJson(texts.join('\n')));
  if (!project)
    fail(
      'has points with no values of x and y. Calibrate the axes in WebPlotDigitizer, and export it again.',
    );
  return project.map(({ name, data }) => ({
    title: name,
    names: ['X', 'Y', 'Z'].slice(0, data[0]?.value.length),
    rows: data.map(({ value }) => ({ line: 1, cells: value.map((number) => String(number ?? '')) })),
  }));
}
