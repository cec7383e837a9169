import { addEmbeddings } from './add-embeddings.js';
import { eraseSorts } from './erase-sorts.js';
import { keepFormativeRules } from './formative-rules.js';
import { inlineApplication } from './inline-application.js';
import { redundantRules } from './redundant-rules.js';

export const higherOrderRules = [
  inlineApplication,
  redundantRules,
  addEmbeddings,
  eraseSorts,
  keepFormativeRules,
] as const;
