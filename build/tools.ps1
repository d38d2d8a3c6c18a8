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

# A static link warns of each function that would load a library, such as dlopen or getaddrinfo. .NET's runtime names
# them, but montyc never calls one: .ci/check-native runs it where there is no library. The line before names the caller.
function Hide-StaticWarnings {
    process {
        $isHidden = $_ -match "Using '\w+' in statically linked applications"
        if ($caller -and -not $isHidden) { $caller }
        $caller = $_ -match 'in function `.*:$' ? $_ : $null
        if (-not $isHidden -and -not $caller) { $_ }
    }
}
