namespace Monty.Tests.Cli;

/// <summary>What a parent process may do to the tools.</summary>
public class ProcessTests : Workspace
{
    // Holds the last byte back until the rest has been read. A right tool passes however long the pause really is.
    private const string LateInput = """
        import os, select, subprocess, sys, time
        reader, writer = os.pipe()
        os.set_blocking(reader, False)
        os.write(writer, sys.argv[1][:-1].encode())
        child = subprocess.Popen(sys.argv[2:], stdin=reader)
        while child.poll() is None and select.select([reader], [], [], 0)[0]:
            time.sleep(0.01)
        time.sleep(0.2)
        os.write(writer, sys.argv[1][-1:].encode())
        os.close(writer)
        sys.exit(child.wait())
        """;

    // Runs a command in a terminal, and closes that while the first case is held back. Prints the command's status.
    private const string ClosingTerminal = """
        import os, subprocess, sys, time
        window, terminal = os.openpty()
        child = subprocess.Popen(sys.argv[1:], stdin=terminal, stdout=terminal, stderr=terminal)
        while child.poll() is None and not os.path.exists("started"):
            time.sleep(0.01)
        os.close(window)
        os.mkdir("closed")
        print(child.wait())
        """;

    // Sends a signal once the first case has started. Prints the status, which is negative for a death by a signal.
    private const string Signalling = """
        import os, signal, subprocess, sys
        number = signal.Signals[sys.argv[1]]
        child = subprocess.Popen(sys.argv[2:], preexec_fn=lambda: signal.signal(number, signal.SIG_DFL))
        open("started").read()
        child.send_signal(number)
        print(child.wait())
        """;

    [LinuxTheory("python3")]
    [InlineData("SIGHUP", -1)]
    [InlineData("SIGINT", -2)]
    [InlineData("SIGTERM", -15)]
    public void Test_dies_of_its_signal_after_it_has_cleaned_up(string signal, int status) => Assert.Equal(
        new Result($"{status}\n"),
        Shell($"""
            echo 'echo > started; exec sleep 1000' > waiting.sh; mkfifo started; mkdir temp
            export DOTNET_EnableDiagnostics=0 TMPDIR=$PWD/temp
            python3 {Write("send.py", Signalling)} {signal} $montyc test --timeout 3600 -- sh waiting.sh; ls -A temp
            """));

    [LinuxTheory("python3")]
    [InlineData("$'push 4\\npint' $montyc run -", "4\n")]
    [InlineData("pall $montyc check - --format json", "[]\n")]
    [InlineData("Content-Length $montyc lsp", "")]
    public void Input_that_does_not_block_is_waited_for(string command, string output) =>
        Assert.Equal(new Result(output), Shell($"python3 {Write("late.py", LateInput)} {command}"));

    [LinuxTheory]
    [InlineData("--clientProcessId=$editor", "null")]
    [InlineData("", "$editor")]
    public void The_server_ends_with_its_editor(string option, string processId) => Assert.Equal(
        new Result("", "", 1),
        Shell($$$"""
            sleep 1000 & editor=$!
            mkfifo in out; $montyc lsp --stdio {{{option}}} < in > out & server=$!; exec 3> in 4< out
            body='{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"processId":'{{{processId}}}'}}'
            printf 'Content-Length: %d\r\n\r\n%s' ${#body} "$body" >&3; read -r <&4
            kill $editor; wait $server 2> /dev/null
            """));

    // env undoes a nohup around the tests, under which a child would ignore SIGHUP.
    [LinuxTheory]
    [InlineData("HUP", 129)]
    [InlineData("TERM", 143)]
    public void Test_ends_at_a_signal_and_leaves_no_file_of_the_compiler(string signal, int status) => Assert.Equal(
        new Result($"{status}\n"),
        Shell($$"""
            printf '#!/bin/sh\ntouch "$TMPDIR/cc1234.s"; echo > started; exec sleep 1000\n' > cc; chmod +x cc
            echo 'int main(void) { return 0; }' > main.c; mkfifo started; mkdir temp
            env --default-signal=HUP DOTNET_EnableDiagnostics=0 CC=./cc TMPDIR=$PWD/temp $montyc test &
            read -r < started; kill -{{signal}} $!; wait $! 2> /dev/null; echo $?; ls -A temp
            """));

    [LinuxFact("python3")]
    public void Test_leaves_no_folder_when_its_progress_cannot_be_drawn() => Assert.Equal(
        new Result("1\n"),
        Shell($$"""
            echo 'touch started; until [ -e closed ]; do sleep 0.01; done' > waiting.sh; mkdir temp
            export TERM=xterm DOTNET_EnableDiagnostics=0 TMPDIR=$PWD/temp
            python3 {{Write("close.py", ClosingTerminal)}} $montyc test --timeout 3600 -- sh waiting.sh; ls -A temp
            """));
}
