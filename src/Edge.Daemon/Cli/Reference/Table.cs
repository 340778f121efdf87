namespace Edge.Daemon.Cli.Reference;

/// <summary>Rows under a header, for a terminal or as Markdown. A column without any text is left out.</summary>
internal sealed class Table(string[] header, IEnumerable<string[]> rows)
{
    private readonly List<string[]> _rows = [.. rows];

    private IEnumerable<int> Columns => Enumerable.Range(0, header.Length).Where(column => _rows.Exists(row => row[column].Length > 0));

    public string ToText() => string.Join('\n', _rows.Prepend([.. header.Select(name => name.ToUpperInvariant())]).Select(row =>
        string.Concat(Columns.Select(column => row[column].PadRight(Width(column) + 2))).TrimEnd()));

    public string ToMarkdown() => string.Join('\n', _rows.Prepend([.. header.Select(_ => "---")]).Prepend(header).Select(row =>
        $"| {string.Join(" | ", Columns.Select(column => row[column].Replace("|", "\\|")))} |"));

    private int Width(int column) => _rows.Append(header).Max(row => row[column].Length);
}
