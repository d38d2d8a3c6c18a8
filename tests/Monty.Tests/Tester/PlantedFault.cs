using System.Text.RegularExpressions;
using Monty.Tester.Cases;
using Monty.Tester.Processes;
using Monty.Tester.Running;

namespace Monty.Tests.Tester;

/// <summary>The naive model as an interpreter under test, with some of the faults that real ones have.</summary>
internal sealed class PlantedFault(params string[] faults) : IRunner
{
    private readonly System.Collections.Concurrent.ConcurrentBag<TimeSpan> _waits = [];

    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, int> _runsOf = [];

    public Interpreter AsInterpreter => new(["planted"], this, CommandInterpreter.NoCheckNote);

    public bool IsUnderValgrind { get; init; }

    /// <summary>The timeout of each run that hung.</summary>
    public IReadOnlyCollection<TimeSpan> Waits => _waits;

    public async Task<Outcome> Run(RunRequest request, Limits limits)
    {
        await Task.Yield();
        var model = new FaultyModel(faults);
        Result result = request.Invocation switch
        {
            Invocation.Program => model.Run(request.Program.Source),
            Invocation.NoFile or Invocation.TwoFiles => Result.Failure("USAGE: monty file"),
            _ => Result.Failure($"Error: Can't open file {Path.Combine("TEMP", $"{request.Invocation}.m")}"),
        };

        bool isTooSlow =
            faults.Contains("slow on long lines") && request.Program.Lines.Any(line => line.Text.Length > 9999);
        bool isPaused = faults.Contains("each first run times out") && request.Repeat == 0;
        if (faults.Contains("always hangs") || model.Death == "hang" || isTooSlow || isPaused)
        {
            _waits.Add(limits.Timeout);
            return new Outcome("", "", -1, Ending.TimedOut);
        }

        if (model.Death == "crash") result = new Result("", "", 139);
        if (model.Death == "arithmetic") result = new Result("", "", 136);
        if (model.Death == "quiet exit") result = result with { Error = "", Status = 0 };
        if (model.Death == "exit") result = result with { Error = "" };
        if (faults.Contains("errors on stdout"))
            result = result with { Output = result.Output + result.Error, Error = "" };
        if (faults.Contains("output on stderr")) result = new Result("", result.Output + result.Error, result.Status);
        if (faults.Contains("status 0")) result = result with { Status = 0 };
        if (faults.Contains("no newline")) result = result with { Error = result.Error.TrimEnd('\n') };
        if (faults.Contains("text mode"))
            result = new Result(result.Output.Replace("\n", "\r\n"), result.Error.Replace("\n", "\r\n"), result.Status);
        if (faults.Contains("reads garbage") && request.Program.Source.Contains("pchar"))
            result = result with { Output = $"{_runsOf.AddOrUpdate(request.Program.Source, 1, (_, runs) => runs + 1)}" };
        if (faults.Contains("a second line") && result.Error != "")
            result = result with { Error = result.Error + "Oops\n" };
        if (faults.Contains("a literal newline")) result = result with { Error = result.Error.Replace("\n", @"\n") };
        if (faults.Contains("counts from 0"))
            result = result with { Error = Regex.Replace(result.Error, @"(?<=^L)\d+", line => OneLess(line.Value)) };
        if (faults.Contains("errors crash") && result.Error != "") result = result with { Status = 139 };
        if (faults.Contains("always status 1")) result = result with { Status = 1 };
        if (faults.Contains("a space after L in one message"))
            result = result with { Error = Regex.Replace(result.Error, @"^L(?=\d+: unknown)", "L ") };
        if (faults.Contains("a space after every L"))
            result = result with { Error = Regex.Replace(result.Error, @"^L(?=\d)", "L ") };
        if (faults.Contains("a star for the word"))
            result = result with { Error = Regex.Replace(result.Error, "(?<=instruction ).*", "*") };
        if (faults.Contains("does nothing")) result = new Result("");
        return new Outcome(result.Output, result.Error, result.Status);
    }

    private static string OneLess(string number) => $"{int.Parse(number, null) - 1}";

    public sealed class FaultyModel(string[] faults) : NaiveModel
    {
        public string? Death { get; private set; }

        private bool _hasSwapped;

        public override Result Run(string source)
        {
            if (faults.Contains("blank lines not counted")) source = Regex.Replace(source, "(?m)^\n", "");
            if (faults.Contains("last line dropped")) source = source[..(source.LastIndexOf('\n') + 1)];
            if (faults.Contains("one byte is blank")) source = Regex.Replace(source, @"(?<=\n).\z", "");
            if (faults.Contains("short buffer")) source = Regex.Replace(source, ".{255}(?=.)", "$0\n");
            if (faults.Contains("joins words")) source = Regex.Replace(source, "(?m)^p all$", "pall");
            if (faults.Contains("indented bad push")) source = Regex.Replace(source, "(?m)^ +push x$", "bad");
            if (faults.Contains("last pint refused")) source = Regex.Replace(source, @"pint\z", "pin");
            if (faults.Contains("splits at a dollar")) source = source.Replace('$', ' ');
            if (faults.Contains("indented comment needs a space")) source = Regex.Replace(source, @"(?m)^ +#\w", "x");
            if (faults.Contains("newline in the word")) source = Regex.Replace(source, @"(?<=\S)\n", "?\n");
            if (faults.Contains("skips a word past ASCII")) source = Regex.Replace(source, "(?m)^[^\0-~].*", "");
            if (faults.Contains("first kilobyte")) source = source[..Math.Min(source.Length, 1024)];
            if (faults.Contains("partway")) source = Regex.Replace(source, "(?m)^( *)#", "$1?");

            // What a sound interpreter in C may do with the grey cases.
            if (faults.Contains("grey"))
            {
                source = Regex.Replace(
                    Regex.Replace(source, "[\t\r\u00A0\u0100-\uFFFF]|(?<= )[+]", "?"),
                    @"(?m)^push (-|-?[1-9]\d{10,}|2147483648)$",
                    "push 0");
            }

            Result result = base.Run(source);
            return faults.Contains("partway") ? result with { Error = result.Error.Replace("n ?", "n #") } : result;
        }

        protected override string? Step(string opcode, string operand)
        {
            bool Has(string fault, string on) => opcode == on && faults.Contains(fault);

            if (faults.Contains("partway") && opcode is not ("push" or "pall" or "pint"))
                return $"unknown instruction {opcode}";
            if (faults.Contains("matches a prefix") && (opcode is "p" or "po"))
                opcode = opcode == "p" ? "push" : "pop";
            if (Has("no rotr", "rotr")) return "unknown instruction rotr";
            if (Has("no pint", "pint")) return "unknown instruction pint";
            if (Has("pall of nothing but the top", "pall") && Values.Count > 0) opcode = "pint";
            if (Has("queued pop takes two", "pop") && IsQueue && Values.Count > 1) Values.RemoveAt(0);
            if ((Has("two are too few", "add") || Has("two are too few", "sub")) && Values.Count == 2)
                return $"can't {opcode}, stack too short";
            if (Has("sub reversed", "sub") && Values.Count > 1) Values.Reverse(0, 2);
            if (Has("pchar refuses 0", "pchar") && Values is [0, ..]) return "can't pchar, value out of range";
            if (Has("mul adds", "mul") && Values.Count > 1) opcode = "add";
            if (Has("queue ignored", "queue")) return null;
            if (Has("atoi", "push"))
                operand = Regex.Match(operand, @"^-?\d+") is { Success: true } digits ? digits.Value : operand;
            if (Has("pstr runs past zero", "pstr")) return PstrWithoutZeros();
            if (Has("rotl breaks when deep", "rotl") && Values.Count is > 40 and < 1000) opcode = "swap";
            if (Has("empty pop crashes", "pop") && Values.Count == 0) return Death = "crash";
            if (Has("empty pall crashes", "pall") && Values.Count == 0) return Death = "crash";
            if (Has("div trusts its divisor", "div") && Values is [0, _, ..]) return Death = "arithmetic";
            if (Has("fixed array", "push") && Values.Count == 1024) return Death = "crash";
            if (Has("empty rotl exits", "rotl") && Values.Count == 0) return Death = "exit";
            if (Has("pstr exits quietly", "pstr") && Values.Contains(0)) return Death = "quiet exit";
            if (Has("div reversed", "div") && Values is [not 0, 0, ..]) return Death = "arithmetic";
            if (Has("div reversed", "div") && Values is [not 0, _, ..]) Values.Reverse(0, 2);
            if (Has("no negatives", "push") && operand.StartsWith('-')) return "usage: push integer";
            if (Has("queue rotates", "queue")) base.Step("rotl", "");
            if (Has("pall of nothing prints", "pall") && Values.Count == 0) Output.Append("0\n");
            if (Has("pall prints unsigned", "pall") && Values.Exists(value => value < 0)) Output.Append("4294967295\n");
            if (Has("push at the bottom", "push")) IsQueue = true;
            if (Has("rotl hangs", "rotl")) return Death = "hang";
            if (faults.Contains("grey") && Overflows(opcode)) return Death = "crash";
            if (Has("swap spoils rotr", "rotr") && _hasSwapped && Values.Count > 1) Values.RemoveAt(1);
            _hasSwapped |= opcode == "swap";

            string? error = base.Step(opcode, operand);
            bool isArithmetic = opcode is "add" or "sub" or "mul" or "div" or "mod";
            if (Has("pall empties the stack", "pall")) Values.Clear();
            if (Has("pchar pops", "pchar") && error is null) Values.RemoveAt(0);
            if (faults.Contains("results queued") && isArithmetic && IsQueue && error is null) base.Step("rotl", "");
            if (Has("div in floats", "div") && error is null && Math.Abs((long)Values[0]) < 1 << 30)
                Values[0] = (int)(float)Values[0];
            if (Has("mod in floats", "mod") && error is null) Values[0] = (int)(float)Values[0];
            if (faults.Contains("unknown words ignored") && error?.Contains("unknown") == true) return null;
            if (faults.Contains("names the division")) return error?.Replace("division", $"{opcode}: division");
            return faults.Contains("too sort") ? error?.Replace("short", "sort") : error;
        }

        private string? PstrWithoutZeros()
        {
            int[] before = [.. Values];
            Values.RemoveAll(value => value == 0);
            base.Step("pstr", "");
            Values.Clear();
            Values.AddRange(before);
            return null;
        }

        private bool Overflows(string opcode) => Values is [int top, int second, ..] && opcode switch
        {
            "add" => (long)second + top,
            "sub" => (long)second - top,
            "mul" => (long)second * top,
            "div" or "mod" when top != 0 => (long)second / top,
            _ => 0,
        } is > int.MaxValue or < int.MinValue;
    }
}
