using Edge.Core.Controls;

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

    /// <summary>The names whose bit is set, where a table's codes are masks.</summary>
    public static IEnumerable<string> Raised(this CodeTable<long> masks, long bits) =>
        masks.Where(row => (bits & row.Code) != 0).Select(row => row.Name);

    /// <summary>The faults that codes stand for; 0 is none, and an unknown code is passed on.</summary>
    public static IEnumerable<string> Faults(this CodeTable<int> faults, params IEnumerable<int> codes) =>
        codes.Where(code => code != 0).Select(code => faults.ValueOf(code)?.ToString() ?? $"code {code:X2}").Distinct();
}
