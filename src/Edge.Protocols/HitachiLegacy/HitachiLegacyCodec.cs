using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.HitachiLegacy;

/// <summary>Type and length in one byte, a code, and data; no checksum (CP-S860 manual, page 30).</summary>
internal static class HitachiLegacyCodec
{
    private const byte FramingError = 0x70;
    private const byte MouseGreeting = 0x4D;
    private const byte Report = 0x10;

    public static SerialSettings AfterError { get; } = new(1200, DataBits: 7);

    /// <summary>With no checksum to go by, a frame must have a known code, that code's length and only 7-bit data.</summary>
    public static Scan Frame(ReadOnlySpan<byte> received) => received switch
    {
        [MouseGreeting, ..] => Scan.Filler(),
        [FramingError or <= 0x06 or (> Report and <= Report + 6)] => Scan.NeedMore,
        [FramingError, FramingError, ..] => Scan.Frame(2),

        // A zero of noise before a report looks like the error "00 code", until the next byte tells them apart.
        [0x00, var code] when DataLength(code) > 0 => code is > Report and <= Report + 6 ? Scan.FrameIfQuiet(2) : Scan.Frame(2),
        [0x00, var code, var next, ..] when DataLength(code) > 0 && !(code >> 4 == 1 && Fits(code & 0x0F, next)) => Scan.Frame(2),
        [< 0x20 and var head, var code, .. var data] when Fits(head & 0x0F, code) =>
            data[..Math.Min(data.Length, head & 0x0F)].ContainsAnyExceptInRange((byte)0, (byte)0x7F) ? Scan.Junk()
            : data.Length < (head & 0x0F) ? Scan.NeedMore
            : Scan.Frame(2 + (head & 0x0F)),
        _ => Scan.Junk(),
    };

    public static Request Inquire(byte code, Binary.Reader read) => Exchange([0x20, code], read);

    public static Request Set(byte code, byte[] data, Binary.Reader read) => Exchange([(byte)(0x30 | data.Length), code, .. data], read);

    public static Request Default(byte code, Binary.Reader read) => Exchange([0x40, code], read);

    /// <summary>The projector repeats 70 70 each second until it gets 70 70 back, to which only some models reply (CP-X955 manual, page 26).</summary>
    public static Reply? Notice(ReadOnlySpan<byte> frame) => frame is [FramingError, FramingError]
        ? Reply.Garbled("it reports a framing error; check the speed and data bits") with
        {
            FollowUp = new([FramingError, FramingError], answer => answer is [0x12, 0x03, ..] ? Reply.Ok : null) { OnSilence = Reply.Ok },
        }
        : null;

    /// <summary>A number of two bytes holds 7 bits in each, the low part first.</summary>
    public static byte[] Pair(int number) => [(byte)(number & 0x7F), (byte)(number >> 7)];

    public static int FromPair(ReadOnlySpan<byte> bytes) => bytes[0] | bytes[1] << 7;

    public static int DataLength(byte code) => code switch
    {
        0x05 or 0x06 or (>= 0x11 and <= 0x16) or 0x21 or 0x23 or 0x24 or 0x3C or 0x41 or 0x42 => 1,
        0x03 or 0x22 => 2,
        (>= 0x31 and <= 0x35) or 0x37 or 0x3B or 0x3D => 3,
        0x36 or 0x38 or 0x3A => 4,
        _ => -1,
    };

    private static bool Fits(int length, byte code) => length == DataLength(code) || (code, length) == (0x15, 6);

    private static Request Exchange(byte[] request, Binary.Reader read) => new(request, frame => frame switch
    {
        [var head, var code, .. var data] when code == request[1] =>
            head >= Report ? read(data)
            : data.IsEmpty ? Reply.Declined("the command is not understood or not acceptable now")
            : data.SequenceEqual(request.AsSpan(2)) ? Reply.Refused("the value is not accepted")
            : null,
        _ => Notice(frame),
    });
}
