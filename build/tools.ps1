# What build.ps1 needs besides the .NET SDK, and whether this machine has it.

$nativeNeeds = 'Linux, and a gcc or clang that can link with -static'
$nodeNeeds = 'npm, and Node.js 20 or later'

function Test-Tool([string] $Name) { [bool] (Get-Command $Name -CommandType Application -ErrorAction Ignore) }

function Test-Node { (Test-Tool npm) -and (Test-Tool node) -and [int] (node -p 'parseInt(process.versions.node)') -ge 20 }

# A compiler may be there without the static C library, as it is on Fedora.
function Test-StaticLink([string] $Compiler) {
    if (-not (Test-Tool $Compiler)) { return $false }

    $PSNativeCommandUseErrorActionPreference = $false
    $null = [IO.Directory]::CreateDirectory($native)
    'int main(void) { return 0; }' | & $Compiler -x c - -static -o (Join-Path $native 'probe') 2> $null
    $LASTEXITCODE -eq 0
}

function Find-CCompiler { if ($IsLinux) { 'gcc', 'clang' | Where-Object { Test-StaticLink $_ } | Select-Object -First 1 } }

# Without objcopy, the files keep their symbols and are larger.
function Get-LinkOptions { "-p:CCompiler=$(Find-CCompiler)", "-p:StripSymbols=$(Test-Tool objcopy)" }
