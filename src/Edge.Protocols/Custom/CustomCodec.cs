using System.Text;
using Edge.Core.Drivers;

namespace Edge.Protocols.Custom;

/// <summary>Puts a definition's checksum and terminator on requests, and finds and unwraps its replies.</summary>
internal sealed class CustomCodec
{
    // A binary frame may hold its own terminator; so many are tried before its start is given up.
    private const int MaxTerminators = 8;

    private readonly Framing _framing;
    private readonly Template[] _replies;
    private readonly bool _isPlain;
    private readonly bool _isLines;
    private readonly bool _ignoresPadding;
    private readonly HashSet<char> _known;

    public CustomCodec(Definition definition)
    {
        _framing = definition.Framing;
        _replies = [.. definition.Replies];
        var parts = _replies.SelectMany(reply => reply.Parts).ToList();
        _isPlain = !definition.IsHex && _framing.Length is null && _framing.ReplyChecksum?.Format.Radix != 256
            && parts.All(part => part.Format?.Radix != 256);
        _isLines = _isPlain && _framing.Terminator.All(IsLineEnd);
        _ignoresPadding = _isPlain && !_replies.Any(reply => reply.Parts[0].Bytes.StartsWith(' ') || reply.Parts[^1].Bytes.EndsWith(' '));
        var codes = definition.Controls.SelectMany(control => control.GetCodes.Concat(control.SetCodes)).Select(row => row.Code);
        _known =
            [.. parts.Select(part => part.Bytes).Concat(codes).Append(_framing.Terminator).SelectMany(bytes => bytes), .. _framing.Start.OfType<char>()];
    }

    public byte[] Wrap(string content) => Encoding.Latin1.GetBytes(content + _framing.Checksum?.Of(content) + _framing.RequestTerminator);

    /// <summary>A frame's content; <c>null</c> if its terminator or checksum is wrong.</summary>
    public string? Unwrap(ReadOnlySpan<byte> frame) => Unwrap(Encoding.Latin1.GetString(frame));

    public Scan Frame(ReadOnlySpan<byte> received)
    {
        var bytes = Encoding.Latin1.GetString(received[..Math.Min(received.Length, Scan.MaxFrame)]);
        if (_framing.Bare.FirstOrDefault(bare => bytes.StartsWith(bare, StringComparison.Ordinal)) is { } whole)
        {
            return Scan.Frame(whole.Length);
        }

        return _framing.Bare.Any(bare => bare.StartsWith(bytes, StringComparison.Ordinal)) ? Scan.NeedMore
            : _isLines && IsLineEnd(bytes[0]) ? Scan.Filler()
            : _framing.Start.Zip(bytes).Any(pair => pair.First is { } expected && expected != pair.Second) ? Scan.Junk()
            : _framing.Length is { } length ? ByLength(bytes, length)
            : _isPlain ? ByTerminatorOfText(bytes)
            : ByTerminator(bytes);
    }

    private static bool IsLineEnd(char value) => value is '\r' or '\n';

    private string? Unwrap(string frame)
    {
        if (_framing.Bare.Contains(frame))
        {
            return frame;
        }

        var content = _isLines ? frame.TrimEnd('\r', '\n')
            : frame.EndsWith(_framing.Terminator, StringComparison.Ordinal) ? frame[..^_framing.Terminator.Length]
            : null;
        content = content is not null && _framing.ReplyChecksum is { } checksum ? checksum.Strip(content) : content;
        return _ignoresPadding ? content?.Trim(' ') : content;
    }

    private Scan ByLength(string bytes, FrameLength rule)
    {
        long? length = rule.Add;
        if (rule.Format is { } format)
        {
            if (bytes.Length < rule.At + format.Width)
            {
                return Scan.NeedMore;
            }

            length += format.Read(bytes.Substring(rule.At, format.Width));
        }

        return length is not (> 0 and <= Scan.MaxFrame) ? Scan.Junk()
            : bytes.Length < length ? Scan.NeedMore
            : IsSound(bytes[..(int)length]) ? Scan.Frame((int)length)
            : Scan.Junk();
    }

    // Bytes that no reply has are noise, and so is what came before them.
    private Scan ByTerminatorOfText(string bytes)
    {
        var end = _isLines ? bytes.AsSpan().IndexOfAny('\r', '\n') : bytes.IndexOf(_framing.Terminator, StringComparison.Ordinal);
        for (var at = 0; at < (end < 0 ? bytes.Length : end); at++)
        {
            if (bytes[at] is (< ' ' or > '~') && !_known.Contains(bytes[at]))
            {
                return at == 0 && IsLineEnd(bytes[0]) ? Scan.Filler() : Scan.Junk(at + 1);
            }
        }

        var length = end + (_isLines ? 1 : _framing.Terminator.Length);
        return end < 0 ? Scan.NeedMore : Unwrap(bytes[..length]) is null ? Scan.Junk() : Scan.Frame(length);
    }

    private Scan ByTerminator(string bytes)
    {
        for (var (tried, end) = (0, -1); tried < MaxTerminators; tried++)
        {
            end = bytes.IndexOf(_framing.Terminator, end + 1, StringComparison.Ordinal);
            if (end < 0)
            {
                return Scan.NeedMore;
            }

            if (IsSound(bytes[..(end + _framing.Terminator.Length)]))
            {
                return Scan.Frame(end + _framing.Terminator.Length);
            }
        }

        return Scan.Junk();
    }

    // Noise taken for a frame would swallow the start of the real one. So a frame that the definition does not know
    // counts only if both its start and its checksum vouch for it.
    private bool IsSound(string frame) => Unwrap(frame) is { } content
        && ((_framing.Start.Count > 0 && _framing.ReplyChecksum is not null) || _replies.Any(reply => reply.Match(content, null) is not null));
}
