namespace Monty.Tests.Runtime;

public class InstructionTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("pall|nop|rotl|rotr", "")]
    [InlineData("push 5|push 6|push 7|pall|pint", "7|6|5|7|")]
    [InlineData("push 5|push 6|pop|pall", "5|")]
    [InlineData("push 5|push 6|push 7|swap|pall", "6|7|5|")]
    [InlineData("push 20|push 6|add|pall", "26|")]
    [InlineData("push 20|push 6|sub|pall", "14|")]
    [InlineData("push 20|push -6|mul|pall", "-120|")]
    [InlineData("push -20|push 6|div|push 20|push -6|div|pall", "-3|-3|")]
    [InlineData("push -20|push 6|mod|push 20|push -6|mod|pall", "2|-2|")]
    [InlineData("push 2147483647|push 2|add|pint", "-2147483647|")]
    [InlineData("push -2147483648|push 1|sub|pint", "2147483647|")]
    [InlineData("push 65536|push 65537|mul|pint", "65536|")]
    [InlineData("push -2147483648|push -1|div|pint", "-2147483648|")]
    [InlineData("push -2147483648|push -1|mod|pint", "0|")]
    [InlineData("push 0|pchar|push 127|pchar|push 77|pchar", "\0|\x7F|M|")]
    [InlineData("pstr", "|")]
    [InlineData("push 107|push 111|pstr|pall", "ok|111|107|")]
    [InlineData("push 88|push 0|push 1|pstr|push 128|push 127|pstr|push -3|pstr", "\u0001|\x7F||")]
    [InlineData("push 5|push 6|push 7|rotl|pall", "6|5|7|")]
    [InlineData("push 5|push 6|push 7|rotr|pall", "5|7|6|")]
    [InlineData("push 5|push 6|rotl|pall|rotr|pall", "5|6|6|5|")]
    [InlineData("push -129|push -128|push -2|push 9|push 127|push 128|pall", "128|127|9|-2|-128|-129|")]
    [InlineData("push 5|queue|push 6|stack|push 7|pall", "7|5|6|")]
    [InlineData("queue|push 9|push 4|push 1|sub|pall", "-5|1|")]
    [InlineData("push +8|push -00|push 0099|push 00000000000000000000001|pall", "1|99|0|8|")]
    [InlineData(" #push 1|\t push \v 2 3 pop|pall \f# all", "2|")]
    public void A_program_prints(string program, string output) =>
        Ways.AllGive(new Result(Lines(output)), Lines(program));

    [Theory]
    [InlineData("pint", "L1: can't pint, stack empty")]
    [InlineData("pchar", "L1: can't pchar, stack empty")]
    [InlineData("push 1|pop|pop", "L3: can't pop an empty stack")]
    [InlineData("push 0|swap", "L2: can't swap, stack too short")]
    [InlineData("push 0|add", "L2: can't add, stack too short")]
    [InlineData("push 0|sub", "L2: can't sub, stack too short")]
    [InlineData("push 0|mul", "L2: can't mul, stack too short")]
    [InlineData("push 0|div", "L2: can't div, stack too short")]
    [InlineData("push 0|mod", "L2: can't mod, stack too short")]
    [InlineData("push 4|push 0|div", "L3: division by zero")]
    [InlineData("push 4|push 0|mod", "L3: division by zero")]
    [InlineData("push 128|pchar", "L2: can't pchar, value out of range")]
    [InlineData("push -1|pchar", "L2: can't pchar, value out of range")]
    [InlineData("|# c|  |Pop now", "L4: unknown instruction Pop")]
    [InlineData("nop#", "L1: unknown instruction nop#")]
    [InlineData("pop\0", "L1: unknown instruction pop\0")]
    [InlineData("add|what", "L1: can't add, stack too short")]
    public void A_program_stops(string program, string error) => Ways.AllGive(Result.Failure(error), Lines(program));

    [Theory]
    [InlineData("")]
    [InlineData("+")]
    [InlineData("-")]
    [InlineData("+-1")]
    [InlineData("7up")]
    [InlineData("7#")]
    [InlineData("4:")]
    [InlineData("/4")]
    [InlineData("7\0")]
    [InlineData("7.0")]
    [InlineData("２")]
    [InlineData("2147483648")]
    [InlineData("-2147483649")]
    [InlineData("18446744073709551617")]
    public void A_bad_operand_stops_the_program_when_it_is_reached(string operand) =>
        Ways.AllGive(Result.Failure("L3: usage: push integer", output: "1\n"), $"push 1\npint\npush {operand}\npint\n");

    // A string is written 64 characters at a time, into a buffer of 64 KiB.
    [Theory]
    [InlineData(63, 1)]
    [InlineData(64, 1)]
    [InlineData(65, 1)]
    [InlineData(128, 1)]
    [InlineData(700, 100)]
    public void A_long_string_is_printed_whole(int length, int times)
    {
        string text = string.Concat(Enumerable.Range(0, length).Select(i => (char)('a' + (i % 26))));
        string pushes = string.Concat(text.Reverse().Select(letter => $"push {(int)letter}\n"));
        Ways.AllGive(new Result(Repeat(text + "\n", times)), pushes + Repeat("pstr\n", times));
    }

    [Theory]
    [InlineData(1000, "", 1000, "")]
    [InlineData(1001, "", 1000, "...")]
    [InlineData(999, "é", 999, "...")]
    public void An_unknown_word_is_clipped_between_characters_beyond_1000_bytes(
        int length, string tail, int kept, string ellipsis) =>
        Ways.AllGive(
            Result.Failure($"L1: unknown instruction {new string('w', kept)}{ellipsis}"),
            new string('w', length) + tail);
}
