using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Hitachi;

internal sealed record HitachiProfile(string Name, string Kin) : Profile(Name, Kin)
{
    public CodeTable<int> Inputs { get; init; } = new()
    {
        { "computer1", 0x00 }, { "computer2", 0x04 }, { "computer3", 0x07 }, { "hdmi1", 0x03 }, { "hdmi2", 0x0D }, { "dvi", 0x09 },
        { "displayport", 0x13 }, { "hdbaset", 0x11 }, { "sdi1", 0x12 }, { "video1", 0x01 }, { "video2", 0x0A }, { "svideo", 0x02 },
        { "component1", 0x05 }, { "usb", 0x06 }, { "usb_display", 0x0C }, { "network", 0x0B },
    };

    /// <summary>Has one volume for all inputs, and no standby mode, AV mute or shade.</summary>
    public bool Older { get; init; }

    /// <summary>Takes brightness and contrast as numbers.</summary>
    public bool SetsLevels { get; init; }
}

internal sealed class HitachiProtocol() : ProfiledProtocol<HitachiProfile>(
    new(Profile.Generic, "*"),
    new("CP-X1250", "X1200 X275 X98 X99 MP8746 MP8747")
    {
        Older = true,
        Inputs = Codes.Counting(0, "computer1", "video1", "svideo", "dvi", "computer2", "component1"),
    },
    new("LP-WU6600", "") { SetsLevels = true })
{
    private const int WrappedPort = 9715;

    private static readonly FlagOption Wrapped = new("wrapped", "Whether frames are wrapped, as they are on TCP port 9715; for a forwarded port.");

    public override string Id => "hitachi";

    public override string Title => "Hitachi projectors since about 2000, and their 3M, Christie, Dukane and ViewSonic twins";

    public override string Manufacturer => "Hitachi";

    public override SerialSettings Serial => new(19200);

    public override IReadOnlyList<SerialSettings> ProbeSettings => Speeds(19200, 9600, 38400, 4800);

    public override IReadOnlyList<int> NetworkPorts => [23, WrappedPort];

    public override IReadOnlyList<ProtocolOption> Options => [Wrapped.Option];

    public override IReadOnlyList<string> Notes =>
    [
        "Volume and picture levels only step, so a number takes one exchange for each step.",
        "No manual gives the levels' ranges. They are assumed, and widen when the projector reports a value outside them.",
        "Models hide the picture by blank, av_mute or shade; changing the input can cancel av_mute.",
        "The projector reports no model name, and the remote's keys cannot be sent.",
    ];

    protected override string SeriesPrefix => "CP";

    protected override Driver Create(HitachiProfile profile, DriverOptions options)
    {
        var wrapped = Wrapped.In(options, otherwise: options is { Network: true, Port: WrappedPort });
        return new HitachiDriver(profile, new(options.Network, wrapped, options.Network ? options.Password : null));
    }
}
