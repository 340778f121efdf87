using Edge.Core.Controls;
using Edge.Core.Drivers;
using Edge.Protocols.Common;

namespace Edge.Protocols.Panasonic;

/// <summary>An installation model wants an ID in every serial request, and counts its picture levels from 1.</summary>
internal sealed record PanasonicProfile(string Name, string Kin, bool Installation) : Profile(Name, Kin);

internal sealed class PanasonicProtocol() : ProfiledProtocol<PanasonicProfile>(
    new(Profile.Generic, "*", false), new("PT-RZ570", "RZ RW RX RQ DZ DW DX DS D1", true))
{
    private static readonly CodeOption<string> Selecting = new(
        CodeOption.Selecting,
        "codes (with / for a comma)",
        "slot1=AU1/HD1, hdbaset=DL1:HD1",
        text => text.Length is >= 3 and <= 16 && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '/' or ':')
            ? [text.ToUpperInvariant().Replace('/', ',')]
            : []);

    private static readonly CodeTable<string> Inputs = new()
    {
        { "hdmi1", "HD1" }, { "hdmi2", "HD2" }, { "hdmi3", "HD3" }, { "computer1", "RG1" }, { "computer2", "RG2" }, { "dvi", "DVI" },
        { "displayport", "DP1" }, { "hdbaset", "DL1" }, { "video1", "VID" }, { "svideo", "SVD" }, { "sdi1", "SD1" }, { "sdi2", "SD2" },
        { "network", "NWP" }, { "usb", "MV1" }, { "mirroring1", "MC1" },
    };

    public override string Id => "panasonic";

    public override string Title => "Panasonic projectors";

    public override string Manufacturer => "Panasonic";

    public override SerialSettings Serial => new(9600);

    public override IReadOnlyList<int> NetworkPorts => [1024];

    public override (int Min, int Max)? Addresses => (1, 64);

    public override IReadOnlyList<DriverOptions> ProbeOptions => [new(), new() { Model = "PT-RZ570" }];

    public override IReadOnlyList<ProtocolOption> Options => [Selecting.Option];

    public override IReadOnlyList<string> Notes =>
    [
        "On the network port, Command Control must be on. The user is admin1 unless username says otherwise; later models have dispadmin.",
        "The newest firmware may demand a SHA-256 login, which is not supported; choose the compatible hash in its menu.",
        "Without an address, an installation model is asked as ID ZZ, and answers only if it is set to respond to ID ALL.",
        "error_status is the projector's own string, because no manual that was read gives its layout.",
    ];

    protected override string SeriesPrefix => "PT";

    protected override Driver Create(PanasonicProfile profile, DriverOptions options) =>
        new PanasonicDriver(profile, new(profile, options), Selecting.Amend(Inputs, options));
}
