export const accounts = `
CREATE TABLE users (
  name TEXT PRIMARY KEY COLLATE NOCASE, role TEXT NOT NULL, supplier TEXT, passwordHash TEXT NOT NULL,
  createdAt INTEGER NOT NULL
);
CREATE TABLE tokens (
  name TEXT PRIMARY KEY COLLATE NOCASE, role TEXT NOT NULL, supplier TEXT, vessels TEXT, hash TEXT NOT NULL UNIQUE,
  createdAt INTEGER NOT NULL
);
-- A login made with a token holds the token's hash, and ends when the token does.
CREATE TABLE logins (hash TEXT PRIMARY KEY, user TEXT COLLATE NOCASE, tokenHash TEXT, expires INTEGER NOT NULL) WITHOUT ROWID;
`;
