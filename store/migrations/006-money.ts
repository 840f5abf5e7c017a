export const money = ``;
