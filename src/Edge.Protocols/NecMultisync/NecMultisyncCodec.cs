using System.Text;
using Edge.Core.Drivers;
using Edge.Protocols.Common;
using Ascii = Edge.Protocols.Common.Ascii;

namespace Edge.Protocols.NecMultisync;

/// <summary>SOH, 0, destination, source, type, length, STX, hex text, ETX, BCC, CR (External Control, M751/M861/M981, revision 1.1).</summary>
internal sealed class NecMultisyncCodec(int? monitorId)
{
    private const byte Soh = 0x01;
    private const byte Stx = 0x02;
    private const byte Etx = 0x03;
    private const byte Controller = (byte)'0';
    private const int Header = 7;

    private readonly byte _monitor = (byte)(monitorId + 0x40 ?? '*');

    public static Reply NotSupported { get; } = Reply.Declined("this is not supported by the model, or not in its present state");

    /// <summary>Frames go by their length, because the BCC can be any byte.</summary>
    public static Scan Frame(ReadOnlySpan<byte> received)
    {
        if (!((ReadOnlySpan<byte>)[Soh, (byte)'0', Controller]).StartsWith(received[..Math.Min(3, received.Length)]))
        {
            return Scan.Junk();
        }

        if (received.Length <= Header)
        {
            return Scan.NeedMore;
        }

        var end = Header + Ascii.HexNumber(Encoding.Latin1.GetString(received[5..Header])) ?? 0;
        return received[Header] != Stx || end < Header + 2 ? Scan.Junk()
            : received.Length < end + 2 ? Scan.NeedMore
            : received[end - 1] == Etx && received[end] == Bcc(received[1..end]) && received[end + 1] == Ascii.Cr ? Scan.Frame(end + 2)
            : Scan.Junk();
    }

    /// <summary>A command, whose reply must begin with the given text.</summary>
    public Request Command(string payload, string answer, Func<string, Reply?> read) =>
        Exchange('A', payload, text => text.StartsWith(answer, StringComparison.OrdinalIgnoreCase) ? read(text[answer.Length..]) : null);

    /// <summary>Reads a parameter's maximum and value.</summary>
    public Request Get(int code, Func<int, int, Reply> read) => Exchange('C', $"{code:X4}", text => Parameter(code, text, read));

    /// <summary>The reply repeats the value asked for; only a get shows what took effect.</summary>
    public Request Set(int code, int value) => Exchange('E', $"{code:X4}{value:X4}", text => Parameter(code, text, (_, _) => Reply.Ok));

    private static byte Bcc(ReadOnlySpan<byte> bytes) => bytes.ToArray().Aggregate((all, value) => (byte)(all ^ value));

    // Result, page and code, kind, maximum, value.
    private static Reply? Parameter(int code, string text, Func<int, int, Reply> read) =>
        text.Length != 16 || Ascii.HexNumber(text[2..6]) != code ? null
        : text[..2] != "00" ? NotSupported
        : Ascii.HexNumber(text[8..12]) is { } max && Ascii.HexNumber(text[12..]) is { } value ? read(max, value)
        : null;

    // A reply's type is the next letter after its request's.
    private Request Exchange(char type, string payload, Func<string, Reply?> read)
    {
        byte[] body = [(byte)'0', _monitor, Controller, .. Ascii.Bytes($"{type}{payload.Length + 2:X2}"), Stx, .. Ascii.Bytes(payload), Etx];
        return new([Soh, .. body, Bcc(body), Ascii.Cr], frame =>
        {
            if (frame is not [Soh, _, _, var source, var kind, _, _, Stx, .. var inner, Etx, _, _] || (monitorId is not null && source != _monitor))
            {
                return null;
            }

            var text = Ascii.Line(inner);
            return kind == 'B' && text.Is("BE") ? Reply.Busy("it is not ready") : kind == type + 1 ? read(text) : null;
        });
    }
}
