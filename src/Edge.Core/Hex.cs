namespace Edge.Core;

/// <summary>Bytes as manuals print them: <c>02 00 A1</c>.</summary>
public static class Hex
{
    public static string Format(ReadOnlySpan<byte> bytes) => BitConverter.ToString(bytes.ToArray()).Replace('-', ' ');

    /// <summary>Reads pairs of hex digits, with or without spaces; <c>null</c> if the text is anything else.</summary>
    public static byte[]? Parse(string text)
    {
        var groups = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return groups.All(group => group.Length % 2 == 0 && group.All(char.IsAsciiHexDigit)) ? Convert.FromHexString(string.Concat(groups)) : null;
    }
}
