using Edge.Core;
using Edge.Core.Controls;
using Edge.Core.Drivers;

namespace Edge.Protocols.Common;

/// <summary>A room-file option that corrects a table of inputs, such as <c>input_codes: hdmi1=7, hdmi2=8</c>.</summary>
internal sealed class CodeOption<TCode>(string name, string form, string example, Func<string, TCode[]> parse)
    where TCode : notnull
{
    private const int MaxRows = 32;
    private const int MaxName = 32;

    public ProtocolOption Option => new(
        name, $"The {form} that {(name == CodeOption.Selecting ? "select" : "report")} inputs, where they differ from the profile's: '{example}'.");

    /// <summary>The table with the option's rows in place of those with the same name or code.</summary>
    /// <exception cref="ArgumentException">The option's text is wrong.</exception>
    public CodeTable<TCode> Amend(CodeTable<TCode> table, DriverOptions options)
    {
        if (!options.Options.TryGetValue(name, out var text))
        {
            return table;
        }

        var rows = text.Split(',', MaxRows, StringSplitOptions.TrimEntries).Select(Parse).ToList();
        return Codes.Table(rows.Concat(table.Where(old => !rows.Exists(row => row.Name == old.Name || row.Code.Equals(old.Code)))));
    }

    private (string Name, TCode Code) Parse(string pair) =>
        pair.Split('=', StringSplitOptions.TrimEntries) is [{ Length: > 0 and <= MaxName } input, var text]
        && input.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_') && parse(text) is [var code]
            ? (input.ToLowerInvariant(), code)
            : throw new ArgumentException($"{name} has {Text.Quote(pair)}; it takes up to {MaxRows} names with {form}, such as '{example}'.");
}

internal static class CodeOption
{
    public const string Selecting = "input_codes";
    public const string Reporting = "input_replies";

    public static CodeOption<int> Hex(string name, string example) =>
        new(name, "hex codes", example, text => Ascii.HexNumber(text) is { } code and <= 0xFF ? [code] : []);

    public static CodeOption<int> Decimal(string name, string example) =>
        new(name, "numbers", example, text => Ascii.Number(text) is { } code and >= 0 and <= 999 ? [code] : []);
}
