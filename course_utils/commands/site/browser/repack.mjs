// Runs repack.py inside Pyodide. Arguments: a folder that holds wheels/ and made/, and this folder.
import { pathToFileURL } from "node:url";

const [scratch, scripts] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(`${scratch}/made/pyodide.mjs`));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/scratch", scratch);
pyodide.mountNodeFS("/scripts", scripts);
try {
  pyodide.runPython("import runpy; runpy.run_path('/scripts/repack.py', run_name='__main__')");
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
