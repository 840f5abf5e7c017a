export const unmatched = `
-- The reason in every language, as JSON. Messages kept before this have only the English one.
ALTER TABLE unmatched ADD COLUMN reasonText TEXT;
`;
