export const PASSWORD = 'a long test password';

/** Adds a user, and returns a client of the API that is signed in as them. `call` returns a refusal, as the rig's does. */
export async function newUser(rig, name, role, more = {}) {
  await rig.post('/users', { name, role, password: PASSWORD, ...more });
  return signIn(rig, name);
}

export async function signIn(rig, name) {
  const { headers, body } = await rig.as(null).call('POST', '/auth/login', { name, password: PASSWORD });
  const credentials = { cookie: headers.get('set-cookie').split(';')[0], 'x-csrf-token': body.csrf };
  const call = (method, path, data) => rig.as(null).call(method, path, data, credentials);
  const strict = (method) => async (path, data) => {
    const answer = await call(method, path, data);
    if (answer.status >= 400) throw new Error(`${answer.status} ${answer.body.error.message}`);
    return answer.body;
  };
  return { call, credentials, get: strict('GET'), post: strict('POST'), put: strict('PUT') };
}
