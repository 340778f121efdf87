using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.NecPlasma;

internal sealed record NecPlasmaProfile(string Name, string Kin, CodeTable<int> Inputs) : Profile(Name, Kin);

internal sealed class NecPlasmaProtocol() : ProfiledProtocol<NecPlasmaProfile>(
    new("PX-42VP5HA", "42VP 42VM 42VR 42XM 50XM 61XM 42MP 50MP PDP-614MX PDP-424MV PD-5010", new()
    {
        { "computer1", 0x07 }, { "computer2", 0x08 }, { "dvi", 0x0C }, { "video1", 0x01 }, { "video2", 0x02 }, { "svideo", 0x03 },
        { "component1", 0x05 }, { "component2", 0x06 }, { "component3", 0x0D },
    }),
    new("PX-42XR4", "42XR 50XR 60XR 61XR", new()
    {
        { "computer1", 0x07 }, { "hdmi1", 0x0E }, { "hdmi2", 0x1A }, { "video1", 0x01 }, { "svideo", 0x02 },
        { "component1", 0x05 }, { "component2", 0x06 },
    }))
{
    private static readonly CodeOption<int> Selecting = CodeOption.Hex(CodeOption.Selecting, "video1=01, svideo=02");
    private static readonly CodeOption<int> Reporting = CodeOption.Hex(CodeOption.Reporting, "computer1=05, dvi=0E");

    public override string Id => "nec-plasma";

    public override string Title => "NEC PlasmaSync monitors";

    public override string Manufacturer => "NEC";

    public override SerialSettings Serial => new(9600, Parity: Parity.Odd);

    public override IReadOnlyList<SerialSettings> ProbeSettings => [Serial, new(9600)];

    public override (int Min, int Max)? Addresses => (1, 256);

    public override IReadOnlyList<ProtocolOption> Options => [Selecting.Option, Reporting.Option];

    public override IReadOnlyList<string> Notes =>
    [
        "Parity is odd. One manual page says none; try parity: none if the set stays silent.",
        "A pause of over 4 ms ends a frame, so a serial server must not split packets.",
        "No manual shows the input reply's codes. If input reads wrongly, compare input_code and set input_replies.",
        "Volume, mute, aspect and the other settings without a request are remembered, not read.",
        "No manual shows a reply to an addressed command, so silence counts as receipt until the set has answered one.",
    ];

    protected override string SeriesPrefix => "PX";

    protected override Driver Create(NecPlasmaProfile profile, DriverOptions options)
    {
        var inputs = Selecting.Amend(profile.Inputs, options);
        return new NecPlasmaDriver(new(options.Address), inputs, Reporting.Amend(inputs, options));
    }
}
