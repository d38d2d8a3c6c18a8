#!/usr/bin/env pwsh
<#
.SYNOPSIS
Builds, tests, lints, publishes, packs, installs, measures or scores montyc, or serves its playground.

.EXAMPLE
dotnet pwsh build.ps1 publish

.EXAMPLE
dotnet pwsh build.ps1 install -Prefix /opt/monty

.EXAMPLE
dotnet pwsh build.ps1 bench ./my-monty ../other/monty

.EXAMPLE
dotnet pwsh build.ps1 score ../my-monty -Count 50 -Slips 2
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0)]
    [ValidateSet('build', 'test', 'lint', 'publish', 'pack', 'install', 'playground', 'bench', 'score')]
    [string] $Task = 'build',

    # For install: the folder that gets bin and share.
    [string] $Prefix = (Join-Path $HOME '.local'),

    # For playground: build it, and do not serve it.
    [Alias('build-only')]
    [switch] $BuildOnly,

    # For score: how many faulty interpreters to make, with how many slips in each, and which.
    [ValidateRange(1, 100000)] [int] $Count = 100,
    [ValidateRange(1, 100)] [int] $Slips = 1,
    [int] $Seed = 1,

    # For bench: interpreters to compare with. For score: the folder of one, in C.
    [Parameter(ValueFromRemainingArguments)]
    [string[]] $Interpreters = @()
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

function Stop-Task([string] $Reason) {
    [Console]::Error.WriteLine("build.ps1: $Reason")
    exit 2
}

if ($Interpreters -and $Task -notin 'bench', 'score') {
    Stop-Task "$Task does not take '$Interpreters'. The options are: install -Prefix FOLDER, playground -BuildOnly"
}
if ($Task -eq 'score' -and ($Interpreters.Count -gt 1 -or ($Interpreters -and -not (Test-Path $Interpreters[0])))) {
    Stop-Task "score takes one folder of C files, and '$Interpreters' is not that."
}

$solution = Join-Path $PSScriptRoot 'MontyCompiler.sln'
$compiler = Join-Path $PSScriptRoot 'compiler'
$dist = Join-Path $PSScriptRoot 'artifacts/dist'
$packages = Join-Path $PSScriptRoot 'artifacts/packages'
$native = Join-Path $PSScriptRoot 'artifacts/native'
$playground = Join-Path $PSScriptRoot 'artifacts/playground'
$benchmarks = Join-Path $PSScriptRoot 'tests/Monty.Benchmarks'
$playgroundSource = Join-Path $compiler 'tools/Monty.Playground'

$processor = "$([Runtime.InteropServices.RuntimeInformation]::OSArchitecture)".ToLower()
$thisPlatform = ($IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux') + "-$processor"

function Reset-Folder([string] $Path) {
    if (Test-Path $Path) { Remove-Item $Path -Recurse -Force }
    $null = New-Item $Path -ItemType Directory
}

# Built apart from the rest, so that only the one file lands in the folder.
function Publish-Native([string] $Project, [string] $Name, [string] $Folder, [string] $Platform = $thisPlatform) {
    $toolchain = $Platform -ne $thisPlatform ? @('-p:CrossPrefix=aarch64-linux-gnu-') : $IsLinux ? (Get-LinkOptions) : @()
    $output = Join-Path $native "$Name-$Platform"
    dotnet publish "$compiler/$Project" --runtime $Platform --artifacts-path $native --output $output `
        -p:Native=true @toolchain | Hide-StaticWarnings
    $null = New-Item $Folder -ItemType Directory -Force
    Copy-Item (Join-Path $output ($IsWindows ? "$Name.exe" : $Name)) $Folder
}

function Publish-Tools {
    if ($IsLinux -and -not (Find-CCompiler)) { Stop-Task "the native files need $nativeNeeds." }
    Reset-Folder $dist
    dotnet publish "$compiler/Monty.Cli" --use-current-runtime --no-self-contained --output $dist
    Publish-Native tools/Monty.Interpreter monty $dist
    Publish-Native Monty.Cli montyc "$dist/native"
}

function Get-Version { dotnet msbuild "$compiler/Monty.Cli" -getProperty:Version }

function New-Extension {
    $folder = "$compiler/tools/Monty.LanguageServer/vscode"
    $version = Get-Version
    npm ci --prefix $folder --ignore-scripts --no-audit --no-fund
    npm run package --prefix $folder '--' $version --out "$packages/monty-$version.vsix"
}

function New-Archive([string] $Platform) {
    $name = "montyc-$(Get-Version)-$Platform"
    $folder = Join-Path $native $name
    Reset-Folder $folder

    # Laid out as a prefix: bash looks for a completion in the share beside the bin of a command.
    Publish-Native tools/Monty.Interpreter monty "$folder/bin" $Platform
    Publish-Native Monty.Cli montyc "$folder/bin" $Platform
    Install-Completion $folder

    $archive = Join-Path $packages "$name.tar.gz"
    tar --create --gzip --owner=0 --group=0 --file $archive --directory $native $name
    "$((Get-FileHash $archive -Algorithm SHA256).Hash.ToLower())  $name.tar.gz" | Set-Content "$archive.sha256"
}

. "$PSScriptRoot/build/tools.ps1"
. "$PSScriptRoot/build/install.ps1"
. "$PSScriptRoot/build/playground.ps1"

switch ($Task) {
    'build' { dotnet build $solution }
    'test' { dotnet test $solution }
    'lint' {
        # The build runs the .NET analyzers, with warnings as errors.
        foreach ($project in $solution, $playgroundSource) {
            dotnet build $project
            dotnet format $project --verify-no-changes --no-restore
        }
    }
    'publish' { Publish-Tools }
    'pack' {
        Reset-Folder $packages
        foreach ($project in 'Monty.Compiler', 'tools/Monty.Sdk', 'tools/Monty.Templates') {
            dotnet pack "$compiler/$project" --output $packages
        }
        # One platform at a time, as they share the libraries' output folders.
        dotnet pack "$compiler/Monty.Cli" --output $packages -p:PackForAllPlatforms=true -maxCpuCount:1

        if (Find-CCompiler) { New-Archive $thisPlatform }
        else { Write-Warning "The native archives are left out: they need $nativeNeeds." }
        if ($thisPlatform -eq 'linux-x64' -and (Test-StaticLink aarch64-linux-gnu-gcc)) {
            New-Archive linux-arm64
        }
        if (Test-Node) { New-Extension }
        else { Write-Warning "The VS Code extension is left out: it needs $nodeNeeds." }
    }
    'install' { Install-Tools $Prefix }
    'playground' {
        Build-Playground
        if (-not $BuildOnly) { node "$playgroundSource/web/serve.js" $playground }
    }
    'bench' {
        Publish-Tools
        dotnet run --project $benchmarks --configuration Release -- processes $dist @Interpreters
        dotnet run --project $benchmarks --configuration Release -- builds $dist
        dotnet run --project $benchmarks --configuration Release -- editor $dist
        dotnet run --project $benchmarks --configuration Release -- phases
    }
    'score' {
        Publish-Tools
        $sound = $Interpreters ? $Interpreters[0] : (Join-Path $PSScriptRoot 'tests/Monty.Tests/Tester/whole.c')
        dotnet run --project $benchmarks --configuration Release -- score $dist $sound $Count $Slips $Seed
    }
}
