export const lifeCycle = ``;
