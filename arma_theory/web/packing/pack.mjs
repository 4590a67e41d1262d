// Runs pack.py under Pyodide, with the current folder as /project.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { loadPyodide } from "./site/pyodide/pyodide.mjs";

const pyodide = await loadPyodide({ indexURL: resolve("site/pyodide") });
pyodide.FS.mkdir("/project");
pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, { root: resolve(".") }, "/project");
try {
  pyodide.runPython(readFileSync("pack.py", "utf8"));
} catch (fault) {
  console.error(fault.message);
  process.exitCode = 1;
}
