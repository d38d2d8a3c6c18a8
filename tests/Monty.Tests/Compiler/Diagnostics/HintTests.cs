using System.Text;
using Monty.Compiler;

namespace Monty.Tests.Compiler.Diagnostics;

public class HintTests
{
    [Theory]
    [InlineData("psuh 1", "Did you mean push?")]
    [InlineData("queu", "Did you mean queue?")]
    [InlineData("rot", "rotl or rotr")]
    [InlineData("subtract", "Did you mean sub?")]
    [InlineData("enqueue 1", "Did you mean push?")]
    [InlineData("xyzzy", "The opcodes are push, pall")]
    [InlineData("PALL", "lower case: write pall")]
    [InlineData("Push5", "lower case: write push 5")]
    [InlineData("PSUH 1", "lower case: write push")]
    [InlineData("push5", "write push 5")]
    [InlineData("push-12", "write push -12")]
    [InlineData("push(7)", "write push 7")]
    [InlineData("pall#all", "space before the #")]
    [InlineData("push 1#one", "space before the #")]
    [InlineData("// note", "Use #")]
    [InlineData(";note", "Use #")]
    [InlineData("/* note */", "Use #")]
    [InlineData("-- note", "Use #")]
    [InlineData("push 1//one", "Use #")]
    [InlineData("pall;", "no semicolon")]
    [InlineData("pall()", "write pall")]
    [InlineData("pall$", "cat -e")]
    [InlineData("$", "cat -e")]
    [InlineData("push 1$", "cat -e")]
    [InlineData("push5$", "cat -e")]
    [InlineData("push^I1", "cat -A")]
    [InlineData("$ ./monty 00.m", "shell prompt")]
    [InlineData("ada@box:~/monty$ cat -e 00.m", "shell prompt")]
    [InlineData("ada@box:~/monty$", "shell prompt")]
    [InlineData("[ada@box monty]$ ls", "shell prompt")]
    [InlineData("ada@mac monty % ls", "shell prompt")]
    [InlineData(@"PS C:\monty> type a.m", "shell prompt")]
    [InlineData("```monty", "Markdown")]
    [InlineData("\e[32mpall\e[0m", "colour code")]
    [InlineData("12 pall", "line number")]
    [InlineData("12", "write push 12")]
    [InlineData("5 push", "write push 5")]
    [InlineData("\u0440ush 1", "U+0440")]
    [InlineData("pall\u200B", "U+200B")]
    [InlineData("nop\n\uFEFFpall", "U+FEFF")]
    [InlineData("push 1\u00AD0", "U+00AD")]
    [InlineData("push \u22125", "minus or dash, U+2212")]
    [InlineData("push \u20135", "minus or dash, U+2013")]
    [InlineData("push ５", "U+FF15")]
    [InlineData("push", "needs a number")]
    [InlineData("push # 1", "needs a number")]
    [InlineData("push 2.5", "fraction")]
    [InlineData("push .5", "fraction")]
    [InlineData("push 2,5", "fraction")]
    [InlineData("push 1/2", "fraction")]
    [InlineData("push 1e6", "exponent")]
    [InlineData("push 1,000", "push 1000")]
    [InlineData("push 0xFF", "not hexadecimal: write push 255")]
    [InlineData("push -0x10", "write push -16")]
    [InlineData("push 0xFFFFFFFFFFFFFFFFFF", "not hexadecimal. Values go")]
    [InlineData("push 0b101", "not binary: write push 5")]
    [InlineData("push 'A'", "write push 65")]
    [InlineData("push ' '", "write push 32")]
    [InlineData("push '#'", "write push 35")]
    [InlineData("push ‘a’", "write push 97")]
    [InlineData("push \"42\"", "write push 42")]
    [InlineData("push \"hi\"", "pstr")]
    [InlineData("push 4294967296", "32 bits")]
    [InlineData("push - 5", "write push -5")]
    [InlineData("push --5", "one sign")]
    [InlineData("push 1+2", "expression")]
    [InlineData("push 1, 2", "no comma")]
    [InlineData("push five", "whole number")]
    [InlineData("sum", "Did you mean add or sub?")]
    [InlineData("push 1\nx = 5;", "The opcodes are")]
    public void A_mistake_gets_its_hint(string program, string hint) =>
        Assert.Contains(
            hint,
            Compilation.Parse(program).GetDiagnostics()
                .First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).Hint);

    [Theory]
    [InlineData("utf-16", "push 1\r\npall\r\n", "UTF-16 without a byte-order mark")]
    [InlineData("utf-16BE", "push 1\npall\n", "UTF-16 without a byte-order mark")]
    [InlineData("utf-16", "# note\npush 1\npall\n", "UTF-16 without a byte-order mark")]
    [InlineData("utf-32", "push 1\npall\n", "UTF-32 without a byte-order mark")]
    [InlineData("latin1", "\u007FELF\u0002\u0001\u0001\0\0\0\0\n\u0003\0>\0\n", "a compiled executable")]
    [InlineData("latin1", "\u0089PNG\r\n\u001A\n\0\0", "an image")]
    [InlineData("latin1", "%PDF-1.7\n1 0 obj", "a PDF document")]
    [InlineData("latin1", "{\\rtf1 push 1\\par\npall\\par}", "rich-text")]
    [InlineData("latin1", "push \u00965", "0x96 is not UTF-8")]
    [InlineData("utf-8", "function y = twice(x)\n  y = 2 * x;\nend", "MATLAB")]
    [InlineData("utf-8", "%PDF2EPS converts a file\nfunction pdf2eps(source)", "MATLAB")]
    [InlineData("utf-8", "% a script\nadd = zeros(3);", "MATLAB")]
    [InlineData("utf-8", "add = 1;\nx = 2;\ny = 3;", "MATLAB")]
    [InlineData("utf-8", "stack = [];\r\npop = 1;\r\nx = 2;", "MATLAB")]
    [InlineData("utf-8", "#import <Foundation/Foundation.h>\nint main() {}", "Objective-C")]
    [InlineData("utf-8", "#include <stdio.h>\nint x;\nint y;", "montyc test")]
    [InlineData("utf-8", "+++++ +++ set the counter\n[ > +++++ ++++\n< - ] until it is zero\n> . print it", "Brainfuck")]
    [InlineData("utf-8", ",>,\n[<+>-]\n<.", "Brainfuck")]
    [InlineData("utf-8", "int main(void)\n{\n}", "montyc test")]
    public void A_file_in_the_wrong_form_gets_one_error(string encoding, string text, string words)
    {
        var file = new MemoryStream(Encoding.GetEncoding(encoding).GetBytes(text));
        Compilation program = Compilation.Load(file, "test.m");
        Diagnostic only = Assert.Single(program.GetDiagnostics());
        Assert.Contains(words, $"{only.Message} {only.Hint}");
        Assert.Equal((1, 1), (program.Summarize().Errors, program.Summarize().Total));
    }

    [Theory]
    [InlineData("#-----------\n#-----------\n#-----------\n# top -> bottom. a+b\nPush 1\nPall\n")]
    [InlineData("#-----------\r#-----------\r# top -> bottom. a+b\rPush 1\rPall\r")]
    [InlineData("Push 1 # ++++ [1] -> [1, 2].\nPall # [top -> bottom]\n")]
    [InlineData("# like NSLog(x)\nPush 1\nPall\n")]
    [InlineData("#import the numbers\nPush 1\nPall\n")]
    [InlineData("# ïîëîæèòü íà ñòåê\nPush 1\nPall\n")] // Russian, saved in Windows-1251.
    public void Comments_do_not_make_a_file_foreign(string latin1)
    {
        Compilation program = Compilation.Load(new MemoryStream(Encoding.Latin1.GetBytes(latin1)), "test.m");
        Assert.Equal(
            ["unknown instruction Push", "unknown instruction Pall"],
            from each in program.GetDiagnostics() where each.Severity == DiagnosticSeverity.Error select each.Message);
    }

    [Fact]
    public void A_file_with_no_malformed_line_is_Monty_whatever_it_looks_like() =>
        Assert.Equal("MT0101", Assert.Single(Compilation.Parse("add = 1;\npop = 2;").GetDiagnostics()).Code);
}
