const PASSWORD = 'only-for-tests';
const HASH = '$2b$04$X5bH991mkNbC6KeXqDEJc.cREYYx1sNYbEvAToDM.DXtJro0FQI.i';

/** Settings that turn logins on, with a user who may only read and one who may do anything. */
const adminAuth = {
  type: 'credentials',
  users: [
    { username: 'reader', password: HASH, permissions: 'read' },
    { username: 'writer', password: HASH, permissions: '*' },
  ],
};

module.exports = { adminAuth, PASSWORD };
