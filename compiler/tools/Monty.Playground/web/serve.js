// node serve.js FOLDER: serves it to this machine alone, on a free port.
import { context } from "esbuild";

const host = "127.0.0.1";
const { port } = await (await context({})).serve({ servedir: process.argv[2], host });
console.log(`The playground is at http://${host}:${port}/ until you press Ctrl+C.`);
