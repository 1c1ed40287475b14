import { z } from 'zod';
import { draftSchema, studyPointSchema, studySchema } from '../project/schemas';
import { readStored } from '../project/stored-json';

export const STUDY_MANIFEST = 'sweep.json';
export const STUDY_FORMAT = 1;

const manifestSchema = z.object({
  format: z.literal(STUDY_FORMAT),
  name: z.string(),
  kind: studySchema.shape.kind,
  case: draftSchema,
  points: z.array(studyPointSchema),
});

/** What a sweep's folder is for: a case, and the changes that make each point. */
export type StudyManifest = z.output<typeof manifestSchema>;
export type StudyPoint = z.output<typeof studyPointSchema>;

export const readStudyManifest = (bytes?: Uint8Array): StudyManifest =>
  readStored(STUDY_MANIFEST, bytes, manifestSchema, STUDY_FORMAT);

export const pointFolder = (index: number): string => `point-${String(index + 1).padStart(4, '0')}`;
