using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.Drivers;

namespace Edge.Protocols.Common;

/// <summary>Ways to make and read code tables.</summary>
internal static class Codes
{
    public static CodeTable<TCode> Table<TCode>(IEnumerable<(string Name, TCode Code)> rows)
        where TCode : notnull
    {
        var table = new CodeTable<TCode>();
        foreach (var (name, code) in rows)
        {
            table.Add(name, code);
        }

        return table;
    }

    public static CodeTable<int> Counting(int first, params string[] names) => Table(names.Select((name, index) => (name, first + index)));

    public static CodeTable<TCode> Only<TCode>(this CodeTable<TCode> table, params string[] names)
        where TCode : notnull => Table(table.Where(row => names.Contains(row.Name)));

    /// <summary>The table with the rows of an option such as <c>hdmi1=7, hdmi2=8</c> in place of those with the same name or code.</summary>
    /// <exception cref="ArgumentException">The option's text is wrong.</exception>
    public static CodeTable<int> Amend(this CodeTable<int> table, DriverOptions options, string key, Func<string, int?> parse, string example)
    {
        if (!options.Options.TryGetValue(key, out var text))
        {
            return table;
        }

        List<(string Name, int Code)> rows = [];
        foreach (var pair in text.Split(',', StringSplitOptions.TrimEntries))
        {
            rows.Add(pair.ToLowerInvariant().Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 and <= 32 } name, var digits]
                && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') && parse(digits) is { } code
                    ? (name, code)
                    : throw new ArgumentException($"{key} has {Text.Quote(pair)}; it takes names and codes, such as '{example}'."));
        }

        return Table(rows.Concat(table.Where(old => !rows.Exists(row => row.Name == old.Name || row.Code == old.Code))));
    }

    /// <summary>The names whose bit is set, where a table's codes are masks.</summary>
    public static Value Flagged(this CodeTable<long> masks, long bits) =>
        Value.Of(masks.Where(row => (bits & row.Code) != 0).Select(row => row.Name).Distinct());

    /// <summary>The faults that codes stand for; 0 is none, and an unknown code is passed on.</summary>
    public static Value Faults(this CodeTable<int> faults, params IEnumerable<int> codes) =>
        Value.Of(codes.Where(code => code != 0).Select(code => faults.ValueOf(code)?.ToString() ?? $"code {code:X2}").Distinct());
}
