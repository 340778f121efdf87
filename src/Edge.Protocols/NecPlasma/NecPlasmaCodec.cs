using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecPlasma;

/// <summary>Type, sender, receiver, function, length, data, sum (PX-42VM3A manual, page 46; set IDs: PDP-614MX manual, pages 4-6).</summary>
internal sealed class NecPlasmaCodec(int? setId)
{
    private const int Header = 5;
    private const int MaxData = 32;
    private const byte Supported = 0x04;

    private bool _answersActions = setId is null;

    public static Scan Frame(ReadOnlySpan<byte> received) =>
        (received[0] & 0xB8) != 0x38 ? Scan.Junk()
        : received.Length < Header ? Scan.NeedMore
        : received[1] >> 4 != 0x6 || received[2] >> 4 != 0x8 || received[4] > MaxData ? Scan.Junk()
        : Binary.Summed(received, Header + received[4] + 1);

    /// <summary>A question that every set knows is refused only for the moment.</summary>
    public Request Ask(byte function, Binary.Reader read, bool universal = false) =>
        Exchange(0x1F, function, [], read, universal ? Reply.Declined("it cannot answer now") : Reply.Unsupported("this model lacks the request"));

    /// <summary>An action. Its reply repeats none, some or all of the data, and so confirms nothing.</summary>
    public Request Act(byte function, byte[] data, Action? learn = null)
    {
        var done = Reply.Ok with { Learn = learn };
        var request = Exchange(
            data.Length == 0 ? 0x9F : 0xDF,
            function,
            data,
            repeated => data.AsSpan().StartsWith(repeated) ? done : null,
            Reply.Declined("the command or its value is not supported, or not now"));
        return _answersActions ? request : request.Learning(() => _answersActions = true) with { OnSilence = done };
    }

    private Request Exchange(int type, byte function, byte[] data, Binary.Reader read, Reply refusal)
    {
        byte[] head = setId - 1 is { } index
            ? [(byte)(type & ~0x02), (byte)(0x80 | index & 0x0F), (byte)(0x60 | index >> 4)]
            : [(byte)type, 0x80, 0x60];
        return new(Binary.WithSum([.. head, function, (byte)data.Length, .. data]), frame =>
            frame.Length <= Header || frame[3] != function ? null : (frame[0] & Supported) == 0 ? refusal : read(frame[Header..^1]));
    }
}
