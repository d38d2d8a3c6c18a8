// node build.js SITE FRAMEWORK RESTORED: writes the page into the empty folder SITE.
// FRAMEWORK is the compiler as dotnet publish makes it, and RESTORED is its project.assets.json.
import { createHash } from "node:crypto";
import { copyFileSync, cpSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

const [site, framework, restored] = process.argv.slice(2);
const samples = "../../../../samples", tracePage = "../../Monty.Tracing/Page";
const files = join(site, "unnamed");

// A checkout may have CRLF, and a browser takes the hash of a script with LF.
const readText = path => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
const namesIn = (folder, ending) => readdirSync(folder).filter(name => name.endsWith(ending)).sort();

const programs = namesIn(samples, ".m").map(name => [name, readText(join(samples, name))]);
const compilerBytes = namesIn(framework, ".wasm").reduce((sum, name) => sum + statSync(join(framework, name)).size, 0);
const { metafile } = await build({
  entryPoints: ["page.ts", "worker.ts"],
  outdir: files,
  bundle: true,
  minify: true,
  format: "esm",
  metafile: true,
  define: { SAMPLES: JSON.stringify(Object.fromEntries(programs)), COMPILER_BYTES: String(compilerBytes) },
});

const shared = ["theme.css", "stack.css", "stack.js"].map(name => join(tracePage, name));
for (const file of ["playground.css", ...shared]) copyFileSync(file, join(files, basename(file)));
cpSync(framework, join(files, "_framework"), { recursive: true });

// boot.js says why the folder is named after its content.
const content = createHash("sha256");
for (const path of readdirSync(files, { recursive: true }).sort().map(name => join(files, name))) {
  if (statSync(path).isFile()) content.update(readFileSync(path));
}
const release = `release-${content.digest("hex").slice(0, 12)}`;
renameSync(files, join(site, release));

const boot = readText("boot.js");
const fields = { release, boot, bootHash: createHash("sha256").update(boot).digest("base64") };
writeFileSync(join(site, "index.html"), readText("index.html").replace(/{{(\w+)}}/g, (_, name) => fields[name]));
writeFileSync(join(site, "licences.txt"), `${licencesOf(Object.keys(metafile.inputs), framework, restored)}\n`);
