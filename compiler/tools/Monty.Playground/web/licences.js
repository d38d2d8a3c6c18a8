// The licences of other people's code, which must go with the page that ships it.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

const read = (...path) => readFileSync(join(...path), "utf8").replace(/^\uFEFF/, "").replaceAll("\r\n", "\n").trim();
const section = (title, ...parts) => [`${"=".repeat(80)}\n${title}`, ...parts].join("\n\n");

/**
 * @param bundled The paths of the bundle's inputs.
 * @param framework The compiler's folder, as dotnet publish makes it.
 * @param restored The playground's project.assets.json, which says where NuGet keeps each package.
 */
export function licencesOf(bundled, framework, restored) {
  const { packageFolders, libraries, project } = JSON.parse(read(restored));
  const folderOf = path => Object.keys(packageFolders).map(root => join(root, path.toLowerCase())).find(existsSync);

  const { name, version } = Object.values(project.frameworks)[0].downloadDependencies
    .find(pack => pack.name.endsWith(".browser-wasm"));
  const runtime = folderOf(`${name}/${version.match(/[^[,]+/)[0]}`);
  const mitLicence = read(runtime, "LICENSE.TXT");

  // The trimmer leaves out a package of which nothing is used.
  const shipped = readdirSync(framework);
  const isShipped = file => file.endsWith(".dll") && shipped.some(each => each.startsWith(`${basename(file, ".dll")}.`));
  const nugetPackages = Object.values(libraries)
    .filter(({ type, files }) => type === "package" && files.some(file => file.startsWith("lib/") && isShipped(file)));

  const npmPackages = new Set(bundled.flatMap(path => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/g) ?? []));
  return [
    ...[...npmPackages].sort().map(path => section(path.replace("node_modules/", ""), read(path, "LICENSE"))),
    ...nugetPackages.map(({ path }) => nugetLicence(folderOf(path), mitLicence)),
    section(".NET", mitLicence, read(runtime, "THIRD-PARTY-NOTICES.TXT")),
  ].join("\n\n");
}

// A NuGet package names its licence, and does not hold the text.
function nugetLicence(folder, mitLicence) {
  const manifest = read(folder, readdirSync(folder).find(file => file.endsWith(".nuspec")));
  const field = name => manifest.match(new RegExp(`<${name}(?: [^>]*)?>([^<]*)<`))?.[1];
  if (field("license") !== "MIT") throw new Error(`${field("id")} is not under the MIT licence. Add its text here.`);

  const terms = mitLicence.slice(mitLicence.indexOf("Permission is hereby granted"));
  return section(field("id"), field("projectUrl"), field("copyright") ?? `Copyright (c) ${field("authors")}`, terms);
}
