export const estimates = ``;
