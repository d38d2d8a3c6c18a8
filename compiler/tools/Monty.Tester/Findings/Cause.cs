using Monty.Compiler.Diagnostics;
using Monty.Tester.Cases;
using Monty.Tester.Memory;

namespace Monty.Tester.Findings;

/// <summary>One bug of the interpreter: the plainest example found of it, and those that showed the same.</summary>
internal sealed class Cause(Example first)
{
    public List<Example> Examples { get; } = [first];

    public Trial Example => first.Trial;

    public Symptom Symptom => first.Symptom;

    public IEnumerable<Case> Cases => Examples.SelectMany(example => example.Failures).Select(failure => failure.Case);

    /// <summary>The symptom's sentence, and the opcodes of one family that share it.</summary>
    public string Summary => Opcodes() is { Count: > 1 } opcodes
        ? $"{Symptom.Sentence} It is the same for {Wording.List(opcodes)}."
        : Symptom.Sentence;

    /// <summary>The other places in the C at which it showed.</summary>
    public IEnumerable<CodePlace> OtherPlaces =>
        Examples.SelectMany(example => example.Failures).Select(failure => failure.Symptom!.Place)
            .OfType<CodePlace>().Distinct().Where(place => place != Symptom.Place);

    // A slip in a message is known without shrinking, so there the right messages name them.
    private List<string> Opcodes()
    {
        IEnumerable<string> texts = Symptom.Kind == SymptomKind.WrongMessage
            ? first.Failures.Select(failure => failure.Expected.Error)
            : Examples.Where(example => example.Symptom.Kind == Symptom.Kind).SelectMany(example => example.Needs);
        HashSet<string> words = [.. texts.SelectMany(text => text.Split(' ', ',', ':'))];
        string[]? family =
            Ingredients.Families.FirstOrDefault(names => first.Needs.Any(need => names.Contains(need.Split(':')[0])));
        bool mayBeAnyOpcode = Symptom.IsGeneral && Symptom.Kind != SymptomKind.WrongMessage;
        return family is null || mayBeAnyOpcode ? [] : [.. family.Where(words.Contains)];
    }
}
