import { tuneV8 } from "../../src/threads/v8-flags.js";

// Checks through the library then start as quickly as the command does.
tuneV8();
