using System.Text;

namespace Monty.Tests.Support;

/// <summary>What a run did. Each character of its texts is one byte.</summary>
public sealed record Result(string Output, string Error = "", int Status = 0)
{
    public static Result Failure(string errorLine, string output = "") => new(output, errorLine + "\n", 1);

    public static Result Of(Func<Stream, Stream, int> run)
    {
        MemoryStream output = new(), error = new();
        int status = run(output, error);
        return new Result(
            Encoding.Latin1.GetString(output.ToArray()), Encoding.Latin1.GetString(error.ToArray()), status);
    }
}
