# Puts what install takes from conda-forge on the PATH. A fresh clone inside a run uses the same folder.
export conda_tools=${conda_tools:-$PWD/artifacts/tools}
export PATH=$conda_tools/node/bin:$PATH:$conda_tools/actionlint/bin
