using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;

namespace Monty.Tests.Support;

/// <summary>Monty as plainly as it can be written, on a list. It shares no code with the product.</summary>
internal class NaiveModel
{
    /// <summary>The top is first.</summary>
    protected List<int> Values { get; } = [];

    protected StringBuilder Output { get; } = new();

    protected bool IsQueue { get; set; }

    public virtual Result Run(string source)
    {
        foreach ((int index, string line) in source.Split(["\r\n", "\r", "\n"], StringSplitOptions.None).Index())
        {
            string[] words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words.Length == 0 || words[0][0] == '#') continue;
            if (Step(words[0], words.ElementAtOrDefault(1) ?? "") is { } error)
                return Result.Failure($"L{index + 1}: {error}", Output.ToString());
        }

        return new Result(Output.ToString());
    }

    /// <returns>The error, or null.</returns>
    protected virtual string? Step(string opcode, string operand)
    {
        switch (opcode)
        {
            case "push":
                if (!Regex.IsMatch(operand, @"^[-+]?[0-9]+\z") || !int.TryParse(operand, out int value))
                    return "usage: push integer";
                Values.Insert(IsQueue ? Values.Count : 0, value);
                break;
            case "pint" or "pchar" when Values.Count == 0: return $"can't {opcode}, stack empty";
            case "pop" when Values.Count == 0: return "can't pop an empty stack";
            case "swap" or "add" or "sub" or "mul" or "div"
                or "mod" when Values.Count < 2:
                return $"can't {opcode}, stack too short";
            case "div" or "mod" when Values[0] == 0: return "division by zero";
            case "pchar" when Values[0] is < 0 or > 127: return "can't pchar, value out of range";
            case "pall": Values.ForEach(each => Print(each.ToString(CultureInfo.InvariantCulture))); break;
            case "pint": Print(Values[0].ToString(CultureInfo.InvariantCulture)); break;
            case "pchar": Print($"{(char)Values[0]}"); break;
            case "pstr":
                Print(
                string.Concat(Values.TakeWhile(each => each is >= 1 and <= 127).Select(each => (char)each))); break;
            case "pop": Values.RemoveAt(0); break;
            case "swap": Values.Reverse(0, 2); break;
            case "add": Combine(BigInteger.Add); break;
            case "sub": Combine(BigInteger.Subtract); break;
            case "mul": Combine(BigInteger.Multiply); break;
            case "div": Combine(BigInteger.Divide); break;
            case "mod": Combine(BigInteger.Remainder); break;
            case "rotl" or "rotr" when Values.Count == 0: break;
            case "rotl": Values.Add(Values[0]); Values.RemoveAt(0); break;
            case "rotr": Values.Insert(0, Values[^1]); Values.RemoveAt(Values.Count - 1); break;
            case "stack" or "queue": IsQueue = opcode == "queue"; break;
            case "nop": break;
            default: return $"unknown instruction {opcode}";
        }

        return null;
    }

    private void Print(string line) => Output.Append(line).Append('\n');

    private void Combine(Func<BigInteger, BigInteger, BigInteger> operation)
    {
        Values[1] = (int)(uint)(operation(Values[1], Values[0]) & uint.MaxValue);
        Values.RemoveAt(0);
    }
}
