# The task install of build.ps1.

function Install-Tools([string] $Prefix) {
    # This expands a ~ that no shell has.
    $Prefix = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Prefix)
    $bin = Join-Path $Prefix 'bin'
    Assert-Writable $bin

    if (Find-CCompiler) { Install-NativeFiles $bin } else { Install-DotnetTool $bin }
    Copy-Completion $Prefix

    $folders = $env:PATH -split [IO.Path]::PathSeparator | ForEach-Object { $_.TrimEnd('/', '\') }
    if ($bin -in $folders) { return }
    $advice = $IsWindows ? 'Add it in the settings.' : "Add this to your shell's profile: export PATH=`"${bin}:`$PATH`""
    Write-Host "$bin is not on the PATH. $advice"
}

# Before the build, which takes a minute.
function Assert-Writable([string] $Folder) {
    try {
        $null = [IO.Directory]::CreateDirectory($Folder)
        [IO.File]::Create((Join-Path $Folder ".montyc-$PID"), 1, 'DeleteOnClose').Dispose()
    }
    catch { Stop-Task "can't write in $Folder. Name another folder with -Prefix." }
}

function Install-NativeFiles([string] $Bin) {
    $built = Join-Path $native 'install'
    Publish-Native tools/Monty.Interpreter monty $built
    Publish-Native Monty.Cli montyc $built

    Remove-Montyc $Bin
    foreach ($name in 'monty', 'montyc') {
        # A file that is running cannot be written, but it can be removed.
        [IO.File]::Delete((Join-Path $Bin $name))
        [IO.File]::Copy((Join-Path $built $name), (Join-Path $Bin $name))
    }
    Write-Host "Installed the native montyc and monty in $Bin."
}

function Install-DotnetTool([string] $Bin) {
    $built = Join-Path $native 'tool'
    Reset-Folder $built
    dotnet pack "$compiler/Monty.Cli" --output $built

    Remove-Montyc $Bin
    dotnet tool install MontyCompiler --tool-path $Bin --source $built --version (Get-Version)
    Write-Host "Installed montyc as a dotnet tool in $Bin. The native montyc and monty need $nativeNeeds."
}

# Of either kind. dotnet would keep an older build that has the same version.
function Remove-Montyc([string] $Bin) {
    if ([IO.Directory]::Exists((Join-Path $Bin '.store/montycompiler'))) {
        dotnet tool uninstall MontyCompiler --tool-path $Bin
    }
    [IO.File]::Delete((Join-Path $Bin 'montyc'))
}
