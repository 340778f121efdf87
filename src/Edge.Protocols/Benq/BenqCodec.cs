using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Benq;

/// <summary>*key=value#. On a serial port the projector first shows a prompt and repeats the request.</summary>
internal static class BenqCodec
{
    public static Reply NotUnderstood { get; } = Reply.Refused("the command was not understood");

    /// <summary>A frame runs from a prompt or a star to a hash or a line end. Some models leave out the star, the hash or both.</summary>
    public static Scan Frame(ReadOnlySpan<byte> received)
    {
        if (received is [Ascii.Cr or Ascii.Lf or (byte)' ', ..] or [(byte)'>', not (byte)'*', ..])
        {
            return Scan.Filler();
        }

        var start = received[0] == '>' ? 2 : 1;
        for (var index = 0; index < received.Length; index++)
        {
            switch (received[index])
            {
                case (byte)'#' or Ascii.Cr or Ascii.Lf:
                    return Scan.Frame(index + 1);
                case (byte)'*' or (byte)'>' when index >= start:
                case var value when !Ascii.IsPrintable(value):
                    return Scan.Junk(Math.Max(1, index));
            }
        }

        var lacksItsHash = received[0] is not ((byte)'*' or (byte)'>') || received.IndexOf("= "u8) >= 0;
        return lacksItsHash ? Scan.FrameIfQuiet(received.Length) : Scan.NeedMore;
    }

    /// <param name="key">The function.</param>
    /// <param name="read">Reads the value.</param>
    /// <param name="bare">Reads a line without a key.</param>
    public static Request Ask(string key, Func<string, Reply?> read, Func<string, Reply?>? bare = null) =>
        Exchange(key, "?", value => value is "?" or "+" or "-" ? null : read(value), bare);

    /// <summary>The answer to a set may be the same as its echo, and confirms nothing.</summary>
    public static Request Order(string key, string value) => Exchange(key, value, answer => answer == "?" ? null : Reply.Ok, null);

    private static Request Exchange(string key, string value, Func<string, Reply?> read, Func<string, Reply?>? bare) =>
        new(Ascii.Bytes($"\r*{key}={value}#\r"), frame =>
        {
            var line = Ascii.Line(frame);
            var text = line.TrimStart('>', '*').TrimEnd('#').Trim();
            return line.Is($">*{key}={value}#") ? null
                : text.Contains('=', StringComparison.Ordinal) ? (text.After(key + "=")?.Trim() is { } answer ? Error(answer) ?? read(answer) : null)
                : Error(text) ?? bare?.Invoke(text);
        });

    private static Reply? Error(string text) =>
        text.Ends("Illegal format") ? NotUnderstood
        : text.Ends("Unsupported item") ? Reply.Unsupported("this model lacks the function")
        : text.Ends("Block item") ? Reply.Declined("this is not possible in its present state")
        : null;
}
