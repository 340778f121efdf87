using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Lg;

/// <summary>"ka 01 ff" and CR is answered by "a 01 OK01x": the second letter, the set ID in hex, a verdict, the data and an x.</summary>
internal sealed class LgCodec(int setId, bool shortData, bool hasErrorCodes)
{
    public const int Query = 0xFF;

    private const int MaxIdDigits = 3;

    /// <summary>The whole head must fit, because an x can also be a reply's letter.</summary>
    public static Scan Frame(ReadOnlySpan<byte> received)
    {
        var end = received.IndexOfAnyExceptInRange((byte)0x20, (byte)0x7E);
        var text = System.Text.Encoding.Latin1.GetString(end < 0 ? received : received[..end]);
        var unfinished = end < 0 ? Scan.NeedMore : received[0] is Ascii.Cr or Ascii.Lf ? Scan.Filler() : Scan.Junk();
        var parts = text.Split(' ', 3);
        if (parts[0] is not [var letter] || !char.IsAsciiLetter(letter))
        {
            return text.Length == 0 ? unfinished : Scan.Junk();
        }

        if (parts is [_, var id, ..] && (id.Length > MaxIdDigits || !id.All(char.IsAsciiHexDigit)))
        {
            return Scan.Junk();
        }

        if (parts is not [_, _, { Length: >= 2 } rest])
        {
            return unfinished;
        }

        // A capital X may also be part of a serial number.
        var capital = rest.IndexOf('X', StringComparison.Ordinal);
        return !(rest[..2].Is("OK") || rest[..2].Is("NG")) ? Scan.Junk()
            : capital >= 2 && char.IsUpper(letter) && rest[2..capital].All(char.IsAsciiHexDigit) ? Scan.Frame(text.Length - rest.Length + capital + 1)
            : rest.IndexOf('x', StringComparison.Ordinal) is var small and >= 0 ? Scan.Frame(text.Length - rest.Length + small + 1)
            : end < 0 && rest.EndsWith('X') ? Scan.FrameIfQuiet(text.Length)
            : unfinished;
    }

    /// <param name="letters">The command.</param>
    /// <param name="read">Reads the reply's data.</param>
    /// <param name="data">The request's data.</param>
    public Request Exchange(string letters, Func<string, Reply?> read, params int[] data)
    {
        var values = string.Join(' ', data.Select(value => Ascii.Digits(value, shortData ? "x" : "x2")));
        return new(Ascii.Bytes($"{letters} {setId:x2} {values}\r"), frame =>
            Ascii.Line(frame).Split(' ', 3) is [var letter, var id, { Length: >= 3 } rest]
            && letter.Is(letters[1..]) && (setId == 0 || Ascii.HexNumber(id) == setId)
                ? rest[..2].Is("OK") ? read(rest[2..^1]) : Refusal(rest[2..^1])
                : null);
    }

    /// <summary>The reply repeats the data, which confirms nothing but tells the commands with one letter apart.</summary>
    public Request Order(string letters, params int[] data) =>
        Exchange(letters, text => Ascii.HexNumber(text) == data.Aggregate((all, value) => all << 8 | value) ? Reply.Ok : null, data);

    // The 42LK550's manual gives codes; other sets repeat the request's data.
    private Reply Refusal(string data) => (hasErrorCodes ? Ascii.HexNumber(data) : null) switch
    {
        1 => Reply.Declined("the code is illegal"),
        2 => Reply.Unsupported("this model lacks the function"),
        3 => Reply.Busy("it asks to wait longer"),
        _ => Reply.Declined("the command is not supported or not possible now"),
    };
}
