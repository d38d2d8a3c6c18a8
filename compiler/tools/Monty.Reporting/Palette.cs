namespace Monty.Reporting;

/// <summary>The colours of all reports. Colour only stresses what the words say too.</summary>
internal sealed class Palette(bool hasColour)
{
    public static readonly Palette None = new(hasColour: false);

    public string Bold(string text) => Paint(text, "1");

    public string Dim(string text) => Paint(text, "2");

    public string Error(string text) => Paint(text, "1;31");

    public string Good(string text) => Paint(text, "1;32");

    public string Warning(string text) => Paint(text, "1;33");

    public string Note(string text) => Paint(text, "1;36");

    private string Paint(string text, string style) => hasColour ? $"\e[{style}m{text}\e[0m" : text;
}
