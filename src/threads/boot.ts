/** The first code of each thread. It is built as CommonJS, which starts sooner than a module. */
import { compileBundle } from "./bundle.js";

const bundle = process.argv[2];
compileBundle(bundle).runInThisContext()(require, bundle);
