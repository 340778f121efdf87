using System.Text;
using Edge.Core;

namespace Edge.Protocols.Custom;

/// <summary>Reads templates as a definition spells them: <c>In{value} All</c>, or <c>05 14 ?? {value:u16le}</c>.</summary>
/// <param name="IsHex">Whether fixed bytes are written in hex, and not as text.</param>
public sealed record TemplateSyntax(bool IsHex)
{
    public const int MaxBytes = 128;

    /// <summary>The format of a number that names none.</summary>
    public NumberFormat UsualFormat => IsHex ? NumberFormat.Byte : NumberFormat.Digits;

    /// <param name="text">As typed.</param>
    /// <param name="value">What a plain <c>{value}</c> stands for; <c>null</c> where there is no value.</param>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public Template Parse(string text, Part? value)
    {
        List<Part> parts = [];
        for (var rest = IsHex ? text.Replace("??", "{?}") : text; rest.Length > 0;)
        {
            var (open, close) = (rest.IndexOf('{'), rest.IndexOf('}'));
            if (ParseBytes(open < 0 ? rest : rest[..open]) is { Length: > 0 } bytes)
            {
                parts.Add(new(PartKind.Literal, bytes.Length, bytes));
            }

            if (open >= 0)
            {
                var slot = close > open ? rest[(open + 1)..close] : throw new FormatException(@"a { is not closed; a brace to send is \x7B.");
                parts.Add(ParseSlot(slot, value));
            }

            rest = open < 0 ? "" : rest[(close + 1)..];
        }

        return parts.Count == 0 ? throw new FormatException("it is empty.")
            : parts.Sum(part => Math.Max(1, part.Width)) > MaxBytes ? throw new FormatException($"it is longer than {MaxBytes} bytes.")
            : parts.Count(part => part.Kind == PartKind.Value) > 1 ? throw new FormatException("{value} may stand only once.")
            : new(parts, IsHex ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Reads fixed bytes.</summary>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public string ParseBytes(string text) => IsHex ? ParseHex(text) : ParseText(text);

    private static string ParseHex(string text)
    {
        var groups = text.Split([' ', ',', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(group => group switch
        {
            ['0', 'x' or 'X', .. var digits] => digits,
            [.. var digits, 'h' or 'H'] => digits,
            _ => group,
        });
        return Encoding.Latin1.GetString(
            Hex.Parse(string.Join(' ', groups)) ?? throw new FormatException("hex bytes have two digits each, such as 06 14 0A."));
    }

    private static string ParseText(string text)
    {
        var bytes = new StringBuilder();
        while (text.Length > 0)
        {
            var (value, length) = text switch
            {
                ['\\', 'r', ..] => ('\r', 2),
                ['\\', 'n', ..] => ('\n', 2),
                ['\\', 't', ..] => ('\t', 2),
                ['\\', 'e', ..] => ('\e', 2),
                ['\\', '\\', ..] => ('\\', 2),
                ['\\', 'x', _, _, ..] when Hex.Parse(text[2..4]) is [var coded] => ((char)coded, 4),
                ['\\', ..] => throw new FormatException(@"a backslash begins \r, \n, \t, \e, \\ or \x and two hex digits."),
                ['}', ..] => throw new FormatException(@"a } closes nothing; a brace to send is \x7D."),
                [> '\xFF', ..] => throw new FormatException($"{Text.Quote(text[..1])} is not a byte; write bytes as \\x and two hex digits."),
                _ => (text[0], 1),
            };
            bytes.Append(value);
            text = text[length..];
        }

        return bytes.ToString();
    }

    private static Part Number(PartKind kind, string format) => NumberFormat.Parse(format) is { } known
        ? new(kind, known.Width, Format: known)
        : throw new FormatException($"{Text.Quote(format)} is not a format; they are {NumberFormat.Names}.");

    private Part ParseSlot(string slot, Part? value) => slot.ToLowerInvariant().Split(':', StringSplitOptions.TrimEntries) switch
    {
        ["?"] => new(PartKind.Skip, 1),
        ["*"] => new(PartKind.Skip, 0),
        ["address"] => new(PartKind.Address, UsualFormat.Width, Format: UsualFormat),
        ["address", var format] => Number(PartKind.Address, format),
        ["value", ..] when value is null => throw new FormatException("there is no value here for {value} to stand for."),
        ["value"] => value,
        ["value", var format] when value.Format is not null => Number(PartKind.Value, format),
        ["value", _] => throw new FormatException("only a number takes a format; write {value}."),
        _ => throw new FormatException($"{Text.Quote($"{{{slot}}}")} is none of {{value}}, {{address}}, {{?}} and {{*}}."),
    };
}
