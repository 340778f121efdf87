using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.SamsungMdc;

/// <summary>AA, command, ID, length, data, sum; a reply has FF for the command, and begins its data with A or N and the command.</summary>
internal sealed class SamsungMdcCodec(byte id)
{
    private const byte Start = 0xAA;
    private const int MaxData = 80;

    private static ReadOnlySpan<byte> SecuredGreeting => "MDCSTART<<TLS>>"u8;

    public static Scan Frame(ReadOnlySpan<byte> received) => received switch
    {
        [Start] or [Start, 0xFF] or [Start, 0xFF, _] => Scan.NeedMore,
        [Start, 0xFF, _, >= 2 and <= MaxData and var length, ..] => Binary.Summed(received, length + 5, sumFrom: 1),
        _ when received.StartsWith(SecuredGreeting) => Scan.Frame(SecuredGreeting.Length),
        _ => SecuredGreeting.StartsWith(received) ? Scan.NeedMore : Scan.Junk(),
    };

    public static Reply? Notice(ReadOnlySpan<byte> frame) =>
        frame.SequenceEqual(SecuredGreeting) ? Reply.Denied("it demands Secured Protocol, which is not supported; switch that off in its menu") : null;

    public Request Ask(byte command, Binary.Reader read) => Exchange(command, [], read);

    /// <summary>The reply repeats the value, which confirms nothing.</summary>
    public Request Order(byte command, int value) => Exchange(command, [(byte)value], _ => Reply.Ok);

    private Request Exchange(byte command, byte[] data, Binary.Reader read) =>
        new([Start, .. Binary.WithSum([command, id, (byte)data.Length, .. data])], frame =>
            frame is not [Start, 0xFF, var from, _, var verdict, var about, .. var values, _] ? Notice(frame)
            : about != command || (from != id && (id, from) != (0xFF, 0x00)) ? null
            : verdict == 'A' ? read(values)
            : verdict == 'N' ? Reply.Declined($"the command is not supported or not possible now (code {Core.Hex.Format(values)})")
            : null);
}
