// Checks a file whose top entity is `top`, and stops when the engine would take over.
import { check } from "../out/index.js";

await check({
  files: [process.argv[2]],
  top: "top",
  out: false,
  onProgress: (activity) => /^(checking|simulating)/.test(activity) && process.exit(0),
});
process.exit(3);
