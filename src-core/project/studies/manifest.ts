import { z } from 'zod';
import type { Json } from '../../base/json';
import { draftSchema, readStored, storedText } from '../../results/stored-json';

export const STUDY_MANIFEST = 'sweep.json';
export const STUDY_FORMAT = 1;

export const studyPointSchema = z.object({
  label: storedText,
  changes: z.record(z.string(), z.custom<Json>()),
  /** In a convergence study: the point with which this one is compared. */
  against: z.int().nonnegative().optional(),
});

export const studyKindSchema = z.enum(['sweep', 'convergence']);

const manifestSchema = z.object({
  format: z.literal(STUDY_FORMAT),
  name: z.string(),
  kind: studyKindSchema,
  case: draftSchema,
  points: z.array(studyPointSchema),
});

/** What a sweep's folder is for: a case, and the changes that make each point. */
export type StudyManifest = z.output<typeof manifestSchema>;
export type StudyPoint = z.output<typeof studyPointSchema>;

export const readStudyManifest = (bytes?: Uint8Array): StudyManifest =>
  readStored(STUDY_MANIFEST, bytes, manifestSchema, STUDY_FORMAT);

export const pointFolder = (index: number): string => `point-${String(index + 1).padStart(4, '0')}`;
