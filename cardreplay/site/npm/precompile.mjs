// Compiles the modules that the workshop imports, with the Python that will run them. A browser
// would otherwise do so at every start, which takes longer than all the rest of starting.
// Run in the folder that holds node_modules and cardreplay.zip. Both archives are rewritten.

import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

const python = await loadPyodide();
const [OURS, LIBRARY] = ["cardreplay.zip", "node_modules/pyodide/python_stdlib.zip"];
python.unpackArchive(new Uint8Array(readFileSync(OURS)), "zip");
const { compiled } = python.pyimport("cardreplay.site.precompile");
for (const path of [OURS, LIBRARY]) {
  writeFileSync(path, compiled(python.toPy(new Uint8Array(readFileSync(path)))).toJs());
}
