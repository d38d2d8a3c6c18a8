using Monty.Reporting;
using Monty.Runtime;
using Monty.Tester.Cases;
using Monty.Tester.Findings;

namespace Monty.Tester.Reports;

/// <summary>The checklist and the user's own files as lines of text. Each block ends with an empty line.</summary>
internal sealed class Checklist(TestReport report, int width, Palette palette)
{
    public IEnumerable<string> Lines => [.. Rows(), .. Files()];

    // The opcodes, and beside them the rest if there is room.
    private List<string> Rows()
    {
        ILookup<bool, ChecklistRow> isOpcode =
            ChecklistRow.AllIn(report).ToLookup(row => Fairness.Names.Contains(row.Name));
        List<Cell> left = Column(isOpcode[true].Select(CellOf)), right = Column(isOpcode[false].Select(CellOf));
        int leftWidth = left.Select(cell => cell.Width).DefaultIfEmpty().Max();
        if (right.Any(cell => leftWidth + cell.Width > width)) (left, right) = ([.. left, .. right], []);

        var lines = new List<string>();
        for (int row = 0; row < Math.Max(left.Count, right.Count); row++)
        {
            (Cell? first, Cell? second) = (left.ElementAtOrDefault(row), right.ElementAtOrDefault(row));
            string gap = second is null ? "" : new(' ', leftWidth - (first?.Width ?? 0));
            lines.Add(first?.Painted + gap + second?.Painted);
        }

        return lines is [] ? [] : [.. lines, ""];
    }

    private List<string> Files() =>
        Column(report.UsersFiles.Select(CellOf)) is [_, ..] files ? [.. files.Select(file => file.Painted), ""] : [];

    private Cell CellOf(ChecklistRow row) => row.State switch
    {
        ChecklistRow.Right => new(row.Name, row.State, palette.Good),
        ChecklistRow.Unchecked => new(row.Name, row.State, palette.Dim),
        ChecklistRow.Waiting => new(row.Name, $"waiting for entry {row.Entries[0]}", palette.Dim),
        ChecklistRow.NotWritten => new(row.Name, $"{row.State} ({row.Entries[0]})", palette.Warning),
        _ => new(row.Name, $"{row.State} ({string.Join(", ", row.Entries)})", palette.Error),
    };

    private Cell CellOf(CaseResult file)
    {
        string name = Printable.Escape(file.Case.Name);
        string extent = file.IsResultRight == true ? ", for its memory alone" : "";
        return file.Verdict switch
        {
            Verdict.Passed => new(name, "passed", palette.Good),
            Verdict.Failed => new(name, $"failed ({report.EntryOf(file)}){extent}", palette.Error),
            _ => new(name, "skipped", palette.Dim),
        };
    }

    // Pads the names to one width, so that the states line up.
    private static List<Cell> Column(IEnumerable<Cell> cells)
    {
        List<Cell> all = [.. cells];
        int nameWidth = all.Select(cell => Cells.Width(cell.Name)).DefaultIfEmpty().Max();
        return all.ConvertAll(cell => cell with { Name = $"  {Cells.Fit(cell.Name, nameWidth)}  " });
    }

    private sealed record Cell(string Name, string State, Func<string, string> Paint)
    {
        public int Width => Cells.Width(Name + State);

        public string Painted => Name + Paint(State);
    }
}
