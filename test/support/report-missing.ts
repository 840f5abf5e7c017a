import { lacks, NEEDS } from './needs.ts';

export default function reportMissing() {
  const missing = NEEDS.filter((name) => lacks(name)).map((name) => (name === 'shared' ? '../shared/data' : name));
  return () => {
    if (missing.length > 0) console.warn(`Tests that need these were skipped: ${missing.join(', ')}.`);
  };
}
