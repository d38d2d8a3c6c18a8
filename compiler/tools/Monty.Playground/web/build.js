// node build.js FOLDER: writes the page's files there. The compiler, in FOLDER/_framework, comes from dotnet publish.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "esbuild";

const folder = process.argv[2];
const samples = "../../../../samples", tracePage = "../../Monty.Tracing/Page";

const programs = readdirSync(samples).filter(name => name.endsWith(".m")).sort()
  .map(name => [name, readFileSync(join(samples, name), "utf8")]);
const { metafile } = await build({
  entryPoints: ["page.ts", "worker.ts"],
  outdir: folder,
  bundle: true,
  minify: true,
  format: "esm",
  metafile: true,
  define: { SAMPLES: JSON.stringify(Object.fromEntries(programs)) },
});

const shared = ["theme.css", "stack.css", "stack.js"].map(name => join(tracePage, name));
for (const file of ["index.html", "playground.css", ...shared]) copyFileSync(file, join(folder, basename(file)));

// The bundle holds other people's code, whose licences must go with it.
const packageFolder = /^node_modules\/(@[^/]+\/)?[^/]+/g;
const packages = new Set(Object.keys(metafile.inputs).flatMap(path => path.match(packageFolder) ?? []));
const licences = [...packages].sort().map(path => `${path}\n\n${readFileSync(join(path, "LICENSE"), "utf8")}`);
writeFileSync(join(folder, "licences.txt"), licences.join("\n\n"));
