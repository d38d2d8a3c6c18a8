# The task playground of build.ps1.

function Build-Playground {
    if (-not (Test-Node)) { Stop-Task "the playground needs $nodeNeeds." }

    $published = Join-Path $PSScriptRoot '../artifacts/wasm'
    Reset-Folder $published
    dotnet publish $playgroundSource --output $published

    Reset-Folder $playground
    $restored = dotnet msbuild $playgroundSource -getProperty:ProjectAssetsFile
    npm ci --prefix "$playgroundSource/web" --ignore-scripts --no-audit --no-fund
    npm run build --prefix "$playgroundSource/web" '--' $playground "$published/wwwroot/_framework" $restored
}
