// A session in a process that runs on the device stand-in.
const { serve } = require('../stand-in/remote');
const { createSession } = require('./session');

serve(createSession());
