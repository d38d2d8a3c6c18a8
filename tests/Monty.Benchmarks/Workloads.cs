using System.Text;

namespace Monty.Benchmarks;

/// <summary>Large, valid, seeded programs. Each is an endless stream of lines, cut to the length asked for.</summary>
internal static class Workloads
{
    public static readonly Dictionary<string, Func<Random, IEnumerable<string>>> All = new()
    {
        ["calculator"] = Calculator,
        ["untidy"] = Untidy,
        ["carousel"] = Carousel,
        ["shallow-pall"] = random => Printing(random, depth: 16, stepsBetween: 5),
        ["deep-pall"] = random => Printing(random, depth: 4000, stepsBetween: 400),
        ["words"] = Words,
    };

    public static byte[] Generate(string name, int lines, int seed = 1)
    {
        var text = new StringBuilder();
        foreach (string line in All[name](new Random(seed)).Take(lines)) text.Append(line).Append('\n');
        return Encoding.ASCII.GetBytes(text.ToString());
    }

    // Random expressions in postfix, each printed and dropped.
    private static IEnumerable<string> Calculator(Random random)
    {
        string[] operators = ["add", "sub", "mul"];
        while (true)
        {
            int depth = 0;
            for (int operands = random.Next(2, 40); operands > 0 || depth > 1;)
            {
                if (depth < 2 || (operands > 0 && random.Next(2) == 0))
                {
                    yield return $"push {random.Next(-50_000, 50_000)}";
                    (depth, operands) = (depth + 1, operands - 1);
                    continue;
                }

                if (random.Next(4) == 0) yield return "swap";
                yield return operators[random.Next(operators.Length)];
                depth--;
                if (random.Next(4) > 0) continue;
                yield return $"push {random.Next(2, 500)}";
                yield return random.Next(2) == 0 ? "div" : "mod";
            }

            yield return "pint";
            yield return "pop";
        }
    }

    // The calculator, spelled in no pattern, so that a processor cannot learn one.
    private static IEnumerable<string> Untidy(Random random)
    {
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        foreach (string line in Calculator(random))
        {
            if (random.Next(8) == 0) yield return Any("", " \t", "# the next step", "  #", "\r");
            yield return Any("", "", " ", "\t\t", "        ") + line.Replace(" ", Any(" ", " ", "\t", "      "))
                + Any("", "", "  ", "\t# why", " is what we need") + Any("", "", "\r");
        }
    }

    // A queue of 1,000 jobs that turns both ways as jobs come and go.
    private static IEnumerable<string> Carousel(Random random)
    {
        yield return "queue";
        for (int depth = 0; ;)
        {
            int roll = random.Next(100);
            if (depth < 1000 || roll < 20)
            {
                yield return $"push {random.Next(10_000)}";
                depth++;
            }
            else if (roll < 45)
            {
                yield return "pop";
                depth--;
            }
            else
            {
                yield return roll < 46 ? "pint" : roll < 75 ? "rotl" : "rotr";
            }
        }
    }

    private static IEnumerable<string> Printing(Random random, int depth, int stepsBetween)
    {
        for (int step = -depth; ; step++)
        {
            if (step >= 0) yield return random.Next(2) == 0 ? "pop" : "sub";
            yield return $"push {random.Next(1_000_000)}";
            if (step >= 0 && step % stepsBetween == 0) yield return "pall";
        }
    }

    private static IEnumerable<string> Words(Random random)
    {
        while (true)
        {
            int length = random.Next(1, 16);
            for (int i = 0; i < length; i++) yield return $"push {random.Next('A', 'z')}";
            yield return "pstr";
            for (int i = 0; i < length; i++) yield return "pop";
        }
    }
}
