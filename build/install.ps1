# The task install of build.ps1.

$completions = @{ 'montyc.bash' = 'bash-completion/completions/montyc'; 'montyc.zsh' = 'zsh/site-functions/_montyc' }

function Install-Tools([string] $Prefix) {
    # This expands a ~ that no shell has.
    $Prefix = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Prefix)
    $bin = Join-Path $Prefix 'bin'
    Assert-Writable $bin
    if (Test-InTheWay "$bin/montyc") {
        Stop-Task "$bin/montyc is not ours, so nothing was installed. Move it, or name another folder with -Prefix."
    }

    if (Find-CCompiler) { Install-NativeFiles $bin } else { Install-DotnetTool $bin }
    Install-Completion $Prefix

    $folders = $env:PATH -split [IO.Path]::PathSeparator | ForEach-Object { $_.TrimEnd('/', '\') }
    if ($bin -in $folders) { return }
    $advice = $IsWindows ? 'Add it in the settings.' : "Add this to your shell's profile: export PATH=`"${bin}:`$PATH`""
    Write-Host "$bin is not on the PATH. $advice"
}

# Each file that we install has one of these names in it, and so had those of earlier releases. A link counts as the
# file that it leads to. Our users write a program named monty, and may well have put it here.
function Test-InTheWay([string] $Path) {
    $file = [IO.FileInfo]::new($Path)
    if (-not ([IO.Path]::Exists($Path) -or $file.LinkTarget)) { return $false }

    try {
        if ($file.LinkTarget) { $file = $file.ResolveLinkTarget($true) }
        # A FIFO has no length, and must not be read.
        $text = $file.Length ? [IO.File]::ReadAllText($Path, [Text.Encoding]::Latin1) : ''
        $text -cnotmatch 'Monty\.Compiler|\.store/montycompiler|# Completion of montyc'
    }
    catch { $true }
}

function Install-File([string] $Source, [string] $Target) {
    if (Test-InTheWay $Target) {
        Write-Host "Left $Target as it is: it is not ours. To get ours too, move it and install again, or use -Prefix."
        return
    }

    # A file that is running cannot be written, but it can be removed.
    $null = [IO.Directory]::CreateDirectory((Split-Path $Target))
    [IO.File]::Delete($Target)
    [IO.File]::Copy($Source, $Target)
}

function Install-Completion([string] $Prefix) {
    foreach ($script in $completions.Keys) {
        Install-File "$compiler/Monty.Cli/completion/$script" (Join-Path $Prefix 'share' $completions[$script])
    }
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
    foreach ($name in 'monty', 'montyc') { Install-File (Join-Path $built $name) (Join-Path $Bin $name) }
    $installed = (Test-InTheWay "$Bin/monty") ? 'montyc' : 'montyc and monty'
    Write-Host "Installed the native $installed in $Bin."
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
