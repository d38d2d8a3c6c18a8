using System.Text.Encodings.Web;
using System.Text.Json;

namespace Monty.Reporting;

/// <summary>How montyc writes JSON for other programs: in UTF-8, with LF, and as it goes.</summary>
internal static class JsonOutput
{
    public const int FlushBytes = 32 * 1024;

    // "Unsafe" only inside HTML: control characters are still escaped, and "can't" stays readable.
    public static JsonWriterOptions Options { get; } =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, NewLine = "\n" };

    /// <summary>Writes one indented document and a final newline.</summary>
    public static void WriteDocument(Stream stream, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(stream, Options with { Indented = true })) write(json);
        stream.Write("\n"u8);
    }

    /// <summary>Writes an array with an object for each item, in bounded memory.</summary>
    public static void WriteObjects<T>(
        this Utf8JsonWriter json, string? name, IEnumerable<T> items, Action<T> writeProperties)
    {
        if (name is not null) json.WritePropertyName(name);
        json.WriteStartArray();
        foreach (T item in items)
        {
            json.WriteObject(null, () => writeProperties(item));
            if (json.BytesPending > FlushBytes) json.Flush();
        }

        json.WriteEndArray();
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, IEnumerable<int> numbers)
    {
        json.WriteStartArray(name);
        foreach (int number in numbers) json.WriteNumberValue(number);
        json.WriteEndArray();
    }

    public static void WriteOneObjectArray(this Utf8JsonWriter json, string name, Action writeProperties) =>
        json.WriteObjects(name, [writeProperties], write => write());

    public static void WriteObject(this Utf8JsonWriter json, string? name, Action writeProperties)
    {
        if (name is not null) json.WritePropertyName(name);
        json.WriteStartObject();
        writeProperties();
        json.WriteEndObject();
    }
}
