#!/usr/bin/env pwsh
<#
.SYNOPSIS
Builds, tests, lints, publishes, packs or measures montyc.

.EXAMPLE
dotnet pwsh build.ps1 publish

.EXAMPLE
dotnet pwsh build.ps1 bench ./my-monty ../other/monty
#>
param(
    [ValidateSet('build', 'test', 'lint', 'publish', 'pack', 'bench')]
    [string] $Task = 'build',

    # For bench: interpreters to compare with.
    [Parameter(ValueFromRemainingArguments)]
    [string[]] $Interpreters = @()
)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

$solution = Join-Path $PSScriptRoot 'MontyCompiler.sln'
$compiler = Join-Path $PSScriptRoot 'compiler'
$dist = Join-Path $PSScriptRoot 'artifacts/dist'
$packages = Join-Path $PSScriptRoot 'artifacts/packages'

function Clear-Folder([string] $Path) {
    if (Test-Path $Path) { Remove-Item $Path -Recurse -Force }
}

function Publish-Tools {
    Clear-Folder $dist
    dotnet publish "$compiler/Monty.Cli" --use-current-runtime --no-self-contained --output $dist

    # Published apart, so that only the one native file lands beside montyc.
    $native = Join-Path $PSScriptRoot 'artifacts/native'
    dotnet publish "$compiler/Monty.Interpreter" --use-current-runtime --output $native
    Copy-Item (Join-Path $native ($IsWindows ? 'monty.exe' : 'monty')) $dist
}

switch ($Task) {
    'build' { dotnet build $solution }
    'test' { dotnet test $solution }
    'lint' {
        # The build runs the .NET analyzers, with warnings as errors.
        dotnet build $solution
        dotnet format $solution --verify-no-changes --no-restore
    }
    'publish' { Publish-Tools }
    'pack' {
        Clear-Folder $packages
        dotnet pack "$compiler/Monty.Compiler" --output $packages
        # One platform at a time, as they share the libraries' output folders.
        dotnet pack "$compiler/Monty.Cli" --output $packages -p:PackForAllPlatforms=true -maxCpuCount:1
    }
    'bench' {
        Publish-Tools
        $benchmarks = Join-Path $PSScriptRoot 'tests/Monty.Benchmarks'
        dotnet run --project $benchmarks --configuration Release -- processes $dist @Interpreters
        dotnet run --project $benchmarks --configuration Release -- phases
    }
}
