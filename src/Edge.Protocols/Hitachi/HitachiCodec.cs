using Edge.Core;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Hitachi;

internal enum HitachiAction : byte
{
    Set = 1,
    Get = 2,
    Increment = 4,
    Decrement = 5,
    Execute = 6,
}

/// <summary>Requests of 13 bytes and replies of one or three (CP-WU13K manual, page 65); wrapping and login (CP-X4030WN manual, page 134).</summary>
internal sealed class HitachiCodec(bool network, bool wrapped, Secret? password)
{
    private const byte Accepted = 0x06;
    private const byte NotUnderstood = 0x15;
    private const byte NotNow = 0x1C;
    private const byte Data = 0x1D;
    private const byte Busy = 0x1F;
    private const byte ConnectionId = 0x52;
    private const int RequestLength = 13;
    private const int ChallengeLength = 8;

    private string? _digest;

    public bool LogsIn => password is not null;

    private static ReadOnlySpan<byte> Header => [0xBE, 0xEF, 0x03, 0x06, 0x00];

    public Scan Frame(ReadOnlySpan<byte> received)
    {
        static Scan Whole(ReadOnlySpan<byte> bytes, int length) => bytes.Length < length ? Scan.NeedMore : Scan.Frame(length);

        // A request that comes back holds bytes that look like replies, so it is taken whole.
        if (Header.StartsWith(received[..Math.Min(received.Length, Header.Length)]))
        {
            return Whole(received, RequestLength);
        }

        if (network && !received[..Math.Min(received.Length, ChallengeLength)].ContainsAnyExceptInRange((byte)'0', (byte)'z'))
        {
            return Whole(received, ChallengeLength);
        }

        var length = received[0] switch { Accepted or NotUnderstood => 1, NotNow or Data or Busy => 3, _ => 0 };
        return length == 0 || (wrapped && received.Length > length && received[length] != ConnectionId)
            ? Scan.Junk()
            : Whole(received, length + (wrapped ? 1 : 0));
    }

    public void Connected() => _digest = null;

    public Request? Greet() => password is null || _digest is not null ? null : new([], frame =>
        frame.Length == ChallengeLength && Ascii.Line(frame) is var random
            ? Reply.Ok with { Learn = () => _digest = Login.Md5(random + password.Text) }
            : null);

    public Request Get(int type, Func<int, Reply?> read) =>
        Exchange(HitachiAction.Get, type, 0, reply => reply is [Data, var low, var high] ? read(low | high << 8) : null);

    public Request Do(HitachiAction action, int type, int value = 0) => Exchange(action, type, value, reply => reply is [Accepted] ? Reply.Ok : null);

    // CRC-16/MODBUS over the whole request with the CRC's place zero; this reproduces the values that the manuals print.
    private static int Crc(ReadOnlySpan<byte> request)
    {
        var crc = 0xFFFF;
        foreach (var value in request)
        {
            crc ^= value;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : crc >> 1 ^ 0xA001;
            }
        }

        return crc;
    }

    private Request Exchange(HitachiAction action, int type, int value, Binary.Reader read)
    {
        byte[] request = [.. Header, 0, 0, (byte)action, 0, (byte)type, (byte)(type >> 8), (byte)value, (byte)(value >> 8)];
        var crc = Crc(request);
        (request[5], request[6]) = ((byte)(crc >> 8), (byte)crc);
        request = wrapped ? [0x02, RequestLength, .. request, (byte)-(0x02 + RequestLength + Binary.Sum(request)), ConnectionId] : request;
        return new Request(request, frame => (wrapped ? frame[..^1] : frame) switch
        {
            [NotUnderstood] => Reply.Garbled("the request was not understood"),
            [NotNow, _, _] => Reply.Declined("the command cannot be carried out now"),
            [Busy, 0x04, 0x00] when network => Login.Refusal(password),
            [Busy, _, _] when network => Reply.Busy("it is busy"),
            var reply => read(reply),
        }).Signed(_digest);
    }
}
