'use strict';
require('./wanda-ts.js').lateRequire('./main.js').serve();
