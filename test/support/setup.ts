import fc from 'fast-check';

fc.configureGlobal({ seed: 20260115, numRuns: 200 });
