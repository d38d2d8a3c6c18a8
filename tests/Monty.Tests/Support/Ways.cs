using System.Reflection;
using System.Runtime.Loader;
using Monty.Compiler;
using Monty.Compiler.Evaluation;
using Monty.Compiler.Fast;
using Monty.Compiler.Text;
using Monty.Runtime;

namespace Monty.Tests.Support;

/// <summary>Every way of running a program inside this process.</summary>
internal static class Ways
{
    public static void AllGive(Result expected, string source) => AllGive(expected, Compilation.Parse(source));

    public static void AllGive(Result expected, byte[] source) =>
        AllGive(expected, Compilation.Load(new MemoryStream(source), "test.m"));

    public static void AllGive(Result expected, Compilation compilation)
    {
        Assert.Equal(("evaluator", expected), ("evaluator", Evaluate(compilation)));
        PublishedFiles.AllGive(expected, compilation);
        foreach (int readSize in new[] { 5, 64, SourceReader.DefaultReadSize })
        {
            Assert.Equal(
                ($"fast path {readSize}", expected),
                ($"fast path {readSize}", Run(machine => FastPath.Run(compilation.Source, machine, null, readSize))));
        }

        Assert.Equal(
            ("fast fold", expected),
            ("fast fold",
                Result.Of((output, error) => Enlarge(compilation).Run(output, error, OptimizationLevel.Folded))));
        foreach (OptimizationLevel level in new[] { OptimizationLevel.Direct, OptimizationLevel.Folded })
        {
            Assert.Equal(
                ($"run {level}", expected),
                ($"run {level}", Result.Of((output, error) => compilation.Run(output, error, level))));
            Assert.Equal(
                ($"saved {level}", expected),
                ($"saved {level}",
                    RunSaved(Load(Save(compilation, new() { Optimization = level, DeferErrors = true })))));
        }
    }

    /// <summary>The same program with many comments at its end, so that it takes the fast path.</summary>
    public static Compilation Enlarge(Compilation compilation)
    {
        byte[] text = [.. compilation.Source.Bytes, .. LosslessUtf8.Encode(Repeat("\n#", Runner.LeastForFastPath / 2))];
        return new Compilation(new SourceText(text, compilation.Source.Path, compilation.Source.MarkedEncoding));
    }

    public static Result Evaluate(Compilation compilation) => Run(machine => Evaluator.Run(compilation.Tree, machine));

    public static Result Run(ProgramBody body) => Result.Of((output, error) => Host.Run(output, error, body));

    public static byte[] Save(Compilation compilation, SaveOptions options)
    {
        var image = new MemoryStream();
        compilation.Build(options).Assembly!.Write(image);
        return image.ToArray();
    }

    // Not collectible, as that would have every method compiled by the slow optimising JIT.
    public static Assembly Load(byte[] image) => new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(image));

    public static Result RunSaved(Assembly assembly) =>
        Result.Of(assembly.GetType("Monty.Program")!.GetMethod("Run")!.CreateDelegate<Func<Stream, Stream, int>>());
}
